package dev.gatehouse.e2e.wire;

import java.util.List;

/**
 * What follows a message's head.
 *
 * @param body one character per byte
 * @param end {@link #COMPLETE}, or how the message broke off
 */
public record Content(String body, List<Field> trailers, String end) {
    public static final String COMPLETE = "complete";
    public static final String TRUNCATED = "truncated";
    public static final String TIMEOUT = "timeout";
    public static final Content NONE = new Content("", List.of(), COMPLETE);

    public boolean complete() {
        return end.equals(COMPLETE);
    }
}
