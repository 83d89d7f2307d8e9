package dev.gatehouse.e2e.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Page;
import dev.gatehouse.e2e.process.Project;
import dev.gatehouse.e2e.process.RunningProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code make run} runs, in a copy whose ports are free ones. */
class ExampleTest {
    private static final Pattern PORT = Pattern.compile("\\b(800[0-2]|8443)\\b");
    private static final Path EXAMPLE = Project.root().resolve("examples/site");

    @TempDir
    Path folder;

    private final Map<String, Integer> ports = new HashMap<>();

    @Test
    void hasNoFindings() {
        Command.Result result = Command.gatehouse("gateway", "check", "--strict", "--configFile=traefik.yml")
                .in(EXAMPLE)
                .run(Site.LIMIT);

        assertThat(result.out()).startsWith("OK: ");
    }

    @Test
    void servesAndLeavesNothingRunning() throws IOException {
        try (RunningProcess run = start()) {
            assertThat(Page.get(Loopback.address(ports.get("8000")), "localhost", "/api/x")
                            .body())
                    .contains("got GET /x\n");
            List<ProcessHandle> processes = run.tree();

            run.terminate();

            assertThat(run.awaitExit(Site.LIMIT)).isZero();
            assertThat(processes).hasSize(3).noneMatch(ProcessHandle::isAlive);
        }
    }

    @Test
    void printsCurlLinesThatDoWhatTheySay() throws IOException {
        assumeTrue(shell("command -v curl").exitCode() == 0, "curl is not installed");
        try (RunningProcess run = start()) {
            List<String> lines = run.output()
                    .lines()
                    .filter(line -> line.startsWith("  curl "))
                    .toList();

            assertThat(lines.stream().map(line -> shell(line).out()).toList())
                    .satisfiesExactly(
                            page -> assertThat(page).contains("got GET /\n"),
                            page -> assertThat(page).contains("got GET /orders\n"),
                            page -> assertThat(page).startsWith("HTTP/1.1 401"),
                            page -> assertThat(page).contains("got GET /admin\n"),
                            page -> assertThat(page).startsWith("HTTP/1.1 301").contains(ports.get("8000") + "/shop"),
                            page -> assertThat(page).containsIgnoringCase("X-Forwarded-Proto: https"),
                            page -> assertThat(page).contains("\"UP\""));
            assertThat(shell(lines.get(0) + "\n" + lines.get(0)).out())
                    .contains("port " + ports.get("8001"), "port " + ports.get("8002"));
        }
    }

    private RunningProcess start() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLE)) {
            for (Path file : files.toList()) {
                String moved = PORT.matcher(Files.readString(file))
                        .replaceAll(port -> ports.computeIfAbsent(port.group(), unused -> Loopback.freePort())
                                .toString());
                Files.writeString(folder.resolve(file.getFileName()), moved);
            }
        }
        RunningProcess run = Command.of("sh", folder.resolve("run").toString())
                .withVariable("GATEHOUSE", Project.launcher().toString())
                .withVariable("QUARKUS_MANAGEMENT_PORT", Integer.toString(Loopback.freePort()))
                .start(folder.resolve("output"));
        run.await("printing its curl lines", Site.LIMIT, () -> run.output().contains("Ctrl-C stops"));
        return run;
    }

    private static Command.Result shell(String line) {
        return Command.of("sh", "-c", line).withVariable("no_proxy", "*").run(Site.LIMIT);
    }
}
