package dev.gatehouse.ipupdate.list;

import org.jspecify.annotations.Nullable;

/** The list could not be read or changed. The message is fit to show to a caller who has logged in. */
public final class ListException extends RuntimeException {
    /** What stood in the way. */
    public enum Reason {
        FILE,
        REDIS,
        FULL
    }

    private final Reason reason;

    public ListException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    public static ListException full(int size) {
        return new ListException(Reason.FULL, "The list is full: it has " + size + " entries", null);
    }

    public Reason reason() {
        return reason;
    }
}
