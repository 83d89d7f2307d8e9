package dev.gatehouse.gateway.wire;

/** A peer sent something that is not valid HTTP, or is larger than allowed. */
public final class MalformedMessage extends Exception {
    private final int status;

    public MalformedMessage(String reason) {
        this(400, reason);
    }

    public MalformedMessage(int status, String reason) {
        // Peers cause these at will, and a stack trace would say nothing.
        super(reason, null, false, false);
        this.status = status;
    }

    /** The status for a client that sent it. */
    public int status() {
        return status;
    }
}
