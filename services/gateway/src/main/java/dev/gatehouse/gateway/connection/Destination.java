package dev.gatehouse.gateway.connection;

/** Where a connection goes. */
public sealed interface Destination {
    /** Plain HTTP/1 or h2c, served by the port's handler. */
    record Http() implements Destination {}

    /** TLS ends here, and the port's handler serves the HTTP inside. */
    record Https(ServerTls tls) implements Destination {}

    /** Nothing serves the connection. A TLS client is told that the name is unknown. */
    record Refuse(String reason) implements Destination {}
}
