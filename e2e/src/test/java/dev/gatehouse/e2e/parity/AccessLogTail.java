package dev.gatehouse.e2e.parity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.gatehouse.e2e.parity.backend.Director;
import dev.gatehouse.e2e.parity.backend.Scene;
import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.process.Waiting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The lines that an access log gains during one case. Times, counters and client ports keep only their shape. */
final class AccessLogTail {
    private static final Set<String> VARYING_NUMBERS =
            Set.of("Duration", "OriginDuration", "Overhead", "RequestCount", "ClientPort");
    private static final String TIME = "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)";

    private final Path file;
    private int seen;

    AccessLogTail(Path file) {
        this.file = file;
        this.seen = lines().size();
    }

    /** Waits for this many new lines, and describes all that are new. */
    void describe(int count, Facts facts) throws IOException {
        if (count == 0) {
            return;
        }
        Waiting.until(Scene.PATIENCE, () -> lines().size() >= seen + count);
        List<String> lines = lines();
        for (int i = seen; i < lines.size(); i++) {
            String name = Facts.numbered("log", i - seen);
            if (lines.get(i).startsWith("{")) {
                describeJson(lines.get(i), facts.under(name));
            } else {
                facts.put(name, commonFormat(lines.get(i)));
            }
        }
        seen = lines.size();
    }

    private static void describeJson(String line, Facts facts) throws IOException {
        new JsonMapper().readTree(line.getBytes(ISO_8859_1)).properties().forEach(field -> {
            String name = field.getKey();
            String value = typed(field.getValue()).replaceFirst("^" + TIME + "$", "<time>");
            if (VARYING_NUMBERS.contains(name)) {
                value = value.replaceFirst("\\d+", "<number>");
            }
            facts.put(name, name.equals("ClientAddr") ? value.replaceFirst(":\\d+$", ":<port>") : value);
        });
    }

    /** Quotes tell the text "80" from the number 80. */
    private static String typed(JsonNode value) {
        return value.isTextual() && !value.textValue().matches("\\d+") ? value.textValue() : value.toString();
    }

    private static String commonFormat(String line) {
        return line.replaceFirst("\\[\\d\\d/\\w{3}/\\d{4}(:\\d\\d){3} [+-]\\d{4}]", "[<time>]")
                .replaceFirst("\" \\d+ (\"[^\"]*\" \"[^\"]*\") \\d+ms$", "\" <number> $1 <number>ms");
    }

    /** Whole lines, without those of the harness's own requests. */
    private List<String> lines() {
        try {
            String text = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
            return text.substring(0, text.lastIndexOf('\n') + 1)
                    .lines()
                    .filter(line -> !line.contains(Director.OWN_PATH))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
