package dev.gatehouse.gateway.connection;

/** A TCP middleware, service or server. It passes the connection on or refuses it, on the connection's loop. */
@FunctionalInterface
public interface TcpHandler {
    void handle(TcpConnection connection);
}
