package dev.gatehouse.e2e.ipupdate;

import static dev.gatehouse.e2e.ipupdate.IpApi.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Two processes write one file at once, one by renaming and one in place, and are killed while they do. */
class SharedFileTest {
    private static final String HEAD = """
            tcp:
              middlewares:
                ip-whitelist:
                  ipAllowList:
                    sourceRange:
                      - "192.0.2.1" # mine
            """;
    private static final String TAIL = "# More than a page of this follows.\n".repeat(400) + "x-end: true\n";
    private static final int MOST_UPDATES = 900;

    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final AtomicInteger names = new AtomicInteger();

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.gatehouse.e2e.ipupdate.IpApi#runtimes")
    void noAcknowledgedUpdateIsLost(String runtime) throws IOException {
        Path file = Files.writeString(folder.resolve("dynamic.yml"), HEAD + TAIL);
        List<CompletableFuture<Void>> writers;
        try (IpApi renaming = IpApi.start(IpApi.command(runtime, "--file=" + file), folder.resolve("a.log"));
                IpApi inPlace =
                        IpApi.start(IpApi.command(runtime, "--file=" + file, "--in-place"), folder.resolve("b.log"))) {
            writers = List.of(
                    keepUpdating(renaming, "a"),
                    keepUpdating(renaming, "a"),
                    keepUpdating(inPlace, "b"),
                    keepUpdating(inPlace, "b"));
            await().atMost(PATIENCE).until(() -> countOf("a") >= 10 && countOf("b") >= 10);
        }
        writers.forEach(CompletableFuture::join);

        Path expired = Files.writeString(
                folder.resolve("expired.yml"), HEAD.replace("# mine", "# ipupdate: expires=2001-01-01T00:00:00Z"));
        try (IpApi restarted = IpApi.start(IpApi.command(runtime, "--file=" + file), folder.resolve("c.log"))) {
            assertThat(file)
                    .content()
                    .startsWith(HEAD)
                    .doesNotContain("journal")
                    .contains(TAIL);
            JsonNode entries = new YAMLMapper()
                    .readTree(restarted.call("GET", "/entries", IpApi.TOKEN).body());
            assertThat(entries.findValuesAsText("name")).containsAll(acknowledged);

            // What another process leaves behind expires too, with no request to prompt it.
            Files.move(expired, file, StandardCopyOption.ATOMIC_MOVE);
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(file).content().doesNotContain("192.0.2.1"));
        }
    }

    private long countOf(String prefix) {
        return acknowledged.stream().filter(name -> name.startsWith(prefix)).count();
    }

    private CompletableFuture<Void> keepUpdating(IpApi api, String prefix) {
        Runnable untilKilled = () -> {
            try {
                for (int number = names.incrementAndGet(); number < MOST_UPDATES; number = names.incrementAndGet()) {
                    var answer = api.update("{'name': '" + prefix + number + "', 'ip': '192.0.2.2', 'ttl': '1h'}");
                    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
                    acknowledged.add(prefix + number);
                }
            } catch (UncheckedIOException killed) {
                // Which is how a writer ends.
            }
        };
        return CompletableFuture.runAsync(untilKilled, task -> new Thread(task).start());
    }
}
