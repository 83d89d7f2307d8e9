package dev.gatehouse.ipupdate.list;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One admitted range.
 *
 * @param name null for what a request without a name set, and for what was written by hand
 * @param range as it was given, such as {@code 192.0.2.7/32}
 */
public record Entry(
        @Nullable String name, String range, @Nullable Instant expires) {
    /** What a name looks like. Names go into comments, logs and URLs, where these characters mean nothing. */
    public static final String NAME_PATTERN = "[A-Za-z0-9][A-Za-z0-9._-]{0,63}";

    /** Stands for no name where one is needed, as in a URL or in Redis. No entry can be called that. */
    public static final String UNNAMED = "unnamed";

    public Entry {
        name = UNNAMED.equals(name) ? null : name;
    }

    public static boolean isName(String text) {
        return text.matches(NAME_PATTERN) && !text.equals(UNNAMED);
    }

    public static Entry unnamed(String range) {
        return new Entry(null, range, null);
    }

    public boolean isExpiredAt(Instant now) {
        return expires != null && !expires.isAfter(now);
    }
}
