package dev.gatehouse.gateway.tcp.service;

import dev.gatehouse.common.config.ServerAddress;
import dev.gatehouse.gateway.connection.TcpHandler;
import dev.gatehouse.gateway.service.health.Probe;

/** One way of reaching TCP servers. Equal arguments and settings give the same object, across reloads too. */
public interface TcpTransport {
    /** What relays a connection to this server. */
    TcpHandler to(ServerAddress address, boolean tls);

    /** What connects, sends {@code send}, and expects an answer that begins with {@code expect}. */
    Probe probe(ServerAddress address, boolean tls, String send, String expect);
}
