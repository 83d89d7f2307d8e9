package dev.gatehouse.gateway.http;

/**
 * Why a server gave no response.
 *
 * @param requestSent whether any of the request was written, so that the server may have acted on it
 * @param detail the cause in words, for the log
 */
public record UpstreamFailure(Kind kind, boolean requestSent, String detail) {
    /** What went wrong, with the status that Traefik answers. */
    public enum Kind {
        /** The name did not resolve, or the connection was refused or lost. */
        UNREACHABLE(502),
        TIMEOUT(504),
        /** The handshake failed or the certificate was not accepted. */
        TLS(500),
        /** One side sent something that is not valid HTTP. */
        PROTOCOL(500),
        CLIENT_GONE(499);

        private final int status;

        Kind(int status) {
            this.status = status;
        }
    }

    public int status() {
        return kind.status;
    }
}
