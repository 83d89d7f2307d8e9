package dev.gatehouse.gateway.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.config.staticconfig.Log;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Scalar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.logging.Level;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import org.jboss.logmanager.LogContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogTest {
    private static final ZonedDateTime NOON = ZonedDateTime.parse("2026-03-01T12:00:00.5+01:00");

    @Test
    void writesTraefiksLines() {
        assertThat(LineFormat.PLAIN.format(NOON, Level.WARNING, "odd", null))
                .isEqualTo("2026-03-01T12:00:00+01:00 WRN odd\n");
        assertThat(LineFormat.JSON.format(NOON, Level.FINE, "odd", null))
                .isEqualTo("{\"level\":\"debug\",\"time\":\"2026-03-01T12:00:00+01:00\",\"message\":\"odd\"}\n");
    }

    @Test
    void coloursOnlyATerminal() {
        assertThat(ProcessLog.formatOf(options(""), true)).isEqualTo(LineFormat.COLORED);
        assertThat(ProcessLog.formatOf(options(""), false)).isEqualTo(LineFormat.PLAIN);
        assertThat(ProcessLog.formatOf(options("noColor: true"), true)).isEqualTo(LineFormat.PLAIN);
        assertThat(ProcessLog.formatOf(options("filePath: a"), true)).isEqualTo(LineFormat.PLAIN);
    }

    @Property(seed = "7", tries = 200)
    void textCannotForgeAnEntry(
            @ForAll @CharRange(to = '~') @Chars({'\n', '\r', 0x1b, 0x85, 0x2028, '"', '\\', 'é'}) String text) {
        Exception thrown = new IllegalStateException(text);
        thrown.setStackTrace(new StackTraceElement[0]);

        String plain = LineFormat.PLAIN.format(NOON, Level.SEVERE, text, thrown);
        assertThat(List.of(plain.split("\\R")))
                .filteredOn(line -> !line.startsWith("    | "))
                .hasSize(1);
        assertThat(plain).doesNotContain("\033");

        String json = LineFormat.JSON.format(NOON, Level.SEVERE, text, thrown);
        assertThat(json.split("\\R")).hasSize(1);
        Mapping parsed = (Mapping) Format.JSON.parse(json, "log", new Diagnostics());
        assertThat(((Scalar) parsed.get("message")).text()).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "DEBUG, notice debug info warning error library-warning",
        "WARN, notice warning error library-warning",
        "ERROR, notice error",
        "FATAL, ''"
    })
    void showsNoticesDownToTheDefaultLevel(String level, String expected, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("new/log");
        LogContext context = LogContext.getLogContext();
        java.util.logging.Handler[] handlers = context.getLogger("").getHandlers();
        Level rootLevel = context.getLogger("").getLevel();
        try (ProcessLog log = ProcessLog.install(options("level: " + level + ", filePath: '" + file + "'"))) {
            context.getLogger(Notices.CATEGORY).info("notice");
            context.getLogger("dev.gatehouse.any").fine("debug");
            context.getLogger("dev.gatehouse.any").info("info");
            context.getLogger("dev.gatehouse.any").warning("warning");
            context.getLogger("dev.gatehouse.any").severe("error");
            context.getLogger("library").info("library-info");
            context.getLogger("library").warning("library-warning");
        } finally {
            context.getLogger("").setHandlers(handlers);
            context.getLogger("").setLevel(rootLevel);
            context.getLogger("dev.gatehouse").setLevel(null);
            context.getLogger(Notices.CATEGORY).setLevel(null);
        }

        assertThat(String.join(
                        " ",
                        Files.readString(file)
                                .replaceAll("(?m)^.* ", "")
                                .lines()
                                .toList()))
                .isEqualTo(expected);
    }

    @Test
    void dropsAndCountsWhatAStuckOutputCannotTake() {
        Semaphore gate = new Semaphore(0);
        ByteArrayOutputStream written = new ByteArrayOutputStream() {
            @Override
            public void write(byte[] bytes) {
                gate.acquireUninterruptibly();
                gate.release();
                write(bytes, 0, bytes.length);
            }
        };
        try (LogOutput output = new LogOutput(written, null, count -> "lost " + count)) {
            output.write("first");
            await().until(gate::hasQueuedThreads);
            for (int i = 0; i < 5; i++) {
                output.write("x".repeat(600_000));
            }
            gate.release();
            await().until(() -> written.toString(UTF_8).endsWith("xlost 3"));
        }
    }

    private static Log options(String yaml) {
        return Binder.require(Format.YAML.parseAll("{" + yaml + "}", "test").get(0), Log.class, "log", warning -> {});
    }
}
