package dev.gatehouse.gateway.wire.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The options of an entry point that concern its socket. A zero duration or count means no limit.
 *
 * @param proxyProtocolPeers whose PROXY protocol header is believed; null if the port expects none
 */
public record ListenerSettings(
        InetSocketAddress address,
        boolean reusePort,
        @Nullable Predicate<InetAddress> proxyProtocolPeers,
        Timeouts timeouts,
        KeepAlive keepAlive,
        int maxHeaderBytes,
        Http2 http2) {

    /**
     * How long a client may take.
     *
     * @param read for a whole request, body included
     * @param write from the end of the request's head to the end of the response
     * @param idle between requests
     */
    public record Timeouts(Duration read, Duration write, Duration idle) {
        long idleNanos() {
            return (idle.isZero() ? read : idle).toNanos();
        }
    }

    /** When a connection has been used enough. */
    public record KeepAlive(long maxRequests, Duration maxTime) {
        boolean isSpent(long requests, long openedAt) {
            return (maxRequests > 0 && requests >= maxRequests)
                    || (!maxTime.isZero() && System.nanoTime() - openedAt > maxTime.toNanos());
        }
    }

    /** The bounds of an HTTP/2 connection. */
    public record Http2(int maxConcurrentStreams, int maxDecoderHeaderTableSize, int maxEncoderHeaderTableSize) {}
}
