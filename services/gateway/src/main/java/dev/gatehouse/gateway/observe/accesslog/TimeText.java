package dev.gatehouse.gateway.observe.accesslog;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Formats times to the second, and remembers the last one, since lines in a row mostly share it. For one thread. */
final class TimeText {
    private final DateTimeFormatter formatter;
    private long second = Long.MIN_VALUE;
    private String text = "";

    TimeText(String pattern, ZoneId zone) {
        this.formatter = DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(zone);
    }

    String of(Instant time) {
        if (time.getEpochSecond() != second) {
            second = time.getEpochSecond();
            text = formatter.format(time);
        }
        return text;
    }
}
