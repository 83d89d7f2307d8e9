package dev.gatehouse.gateway.log;

import dev.gatehouse.common.process.OneLine;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;

/** The forms of a log entry. In each, only the entry's first line starts at the margin. */
enum LineFormat {
    PLAIN,
    COLORED,
    JSON;

    private static final int LONGEST_MESSAGE = 64 * 1024;

    private enum Severity {
        ERROR("error", "ERR", 31),
        WARN("warn", "WRN", 33),
        INFO("info", "INF", 32),
        DEBUG("debug", "DBG", 90),
        TRACE("trace", "TRC", 34);

        private final String word;
        private final String tag;
        private final int color;

        Severity(String word, String tag, int color) {
            this.word = word;
            this.tag = tag;
            this.color = color;
        }

        static Severity of(Level level) {
            int value = level.intValue();
            if (value >= Level.WARNING.intValue()) {
                return value >= Level.SEVERE.intValue() ? ERROR : WARN;
            }
            return value >= Level.INFO.intValue() ? INFO : value >= Level.FINE.intValue() ? DEBUG : TRACE;
        }
    }

    /** The entry with its final line break. */
    String format(ZonedDateTime when, Level level, String message, @Nullable Throwable thrown) {
        Severity severity = Severity.of(level);
        String time = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(when.truncatedTo(ChronoUnit.SECONDS));
        if (this == JSON) {
            String error = thrown == null
                    ? ""
                    : ",\"error\":" + quote(thrown.toString()) + ",\"stack\":" + quote(trace(thrown));
            return "{\"level\":\"" + severity.word + "\"" + error + ",\"time\":\"" + time + "\",\"message\":"
                    + quote(message) + "}\n";
        }
        String tag = this == COLORED ? "\033[" + severity.color + "m" + severity.tag + "\033[0m" : severity.tag;
        StringBuilder entry = new StringBuilder(time + " " + tag + " " + OneLine.of(cut(message)) + "\n");
        if (thrown != null) {
            cut(trace(thrown))
                    .lines()
                    .forEach(line -> entry.append("    | ")
                            .append(OneLine.of(line.strip()))
                            .append('\n'));
        }
        return entry.toString();
    }

    private static String quote(String text) {
        return '"' + OneLine.of(cut(text).replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    private static String cut(String text) {
        return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "..." : text;
    }

    private static String trace(Throwable thrown) {
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }
}
