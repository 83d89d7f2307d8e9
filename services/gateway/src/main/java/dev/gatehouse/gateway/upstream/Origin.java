package dev.gatehouse.gateway.upstream;

/**
 * A server to connect to.
 *
 * @param host a name or an address; an IPv6 address has no brackets
 */
public record Origin(Scheme scheme, String host, int port) {
    /** How to talk to it. */
    public enum Scheme {
        HTTP,
        /** TLS, with HTTP/2 if the server offers it. */
        HTTPS,
        /** HTTP/2 without TLS, by prior knowledge. */
        H2C
    }
}
