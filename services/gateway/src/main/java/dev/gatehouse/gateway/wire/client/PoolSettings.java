package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.upstream.ClientTls;
import java.time.Duration;

/**
 * The options of a {@code serversTransport}.
 *
 * @param maxIdle how many idle HTTP/1 connections are kept per server, over all loops; zero turns reuse off
 */
public record PoolSettings(ClientTls tls, boolean http2, int maxIdle, Timeouts timeouts) {
    /**
     * How long a server may take. Zero means no limit.
     *
     * @param responseHeader counted from the end of the request
     * @param readIdle the silence after which an HTTP/2 connection is pinged
     */
    public record Timeouts(
            Duration dial, Duration responseHeader, Duration idleConnection, Duration readIdle, Duration ping) {}
}
