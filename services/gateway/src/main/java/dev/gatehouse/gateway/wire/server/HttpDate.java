package dev.gatehouse.gateway.wire.server;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;

/** The value of the Date header, formatted once a second. */
final class HttpDate {
    private record Formatted(long second, String text) {}

    private static volatile Formatted latest = new Formatted(0, "");

    private HttpDate() {}

    static String now() {
        long second = System.currentTimeMillis() / 1000;
        Formatted known = latest;
        if (known.second != second) {
            known = new Formatted(second, format(second));
            latest = known;
        }
        return known.text;
    }

    static String format(long second) {
        ZonedDateTime time = Instant.ofEpochSecond(second).atZone(ZoneOffset.UTC);
        String text = DateTimeFormatter.RFC_1123_DATE_TIME.format(time);
        // HTTP wants two digits for the day. This formatter gives one, but needs no locale data.
        return time.getDayOfMonth() < 10 ? text.replace(", ", ", 0") : text;
    }
}
