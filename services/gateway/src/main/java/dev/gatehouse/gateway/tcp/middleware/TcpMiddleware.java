package dev.gatehouse.gateway.tcp.middleware;

import dev.gatehouse.gateway.connection.TcpHandler;

/** A configured TCP middleware. One may stand before many handlers, so costly set-up belongs in its factory. */
@FunctionalInterface
public interface TcpMiddleware {
    /** One router on one entry point. It is equal across reloads, so state can be retained under it. */
    record Place(String entryPoint, String router) {}

    /** Called while the configuration is compiled. */
    TcpHandler wrap(TcpHandler next, Place place);
}
