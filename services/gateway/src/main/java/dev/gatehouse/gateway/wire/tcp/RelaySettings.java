package dev.gatehouse.gateway.wire.tcp;

import dev.gatehouse.gateway.upstream.ClientTls;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How connections to one TCP server are made and ended.
 *
 * @param keepAliveSeconds zero to send no keep-alive probes
 * @param tls null for a plain server
 * @param proxyProtocol the version of the PROXY protocol header to send; zero for none
 * @param terminationDelay how long one direction may outlast the other; negative for ever, null while it is in use
 */
public record RelaySettings(
        Duration dialTimeout,
        int keepAliveSeconds,
        @Nullable ClientTls tls,
        int proxyProtocol,
        @Nullable Duration terminationDelay) {}
