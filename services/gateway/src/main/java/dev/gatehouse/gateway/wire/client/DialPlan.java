package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.common.config.ServerAddress;
import io.netty.buffer.ByteBuf;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a {@link Dial} connects.
 *
 * @param timeout zero for none
 * @param keepAliveSeconds zero to send no keep-alive probes
 * @param preface sent before anything else, a TLS handshake included
 * @param tls null for a plain connection
 */
public record DialPlan(
        EventLoop loop,
        ServerAddress server,
        Addresses addresses,
        Duration timeout,
        int keepAliveSeconds,
        @Nullable Supplier<ByteBuf> preface,
        @Nullable Supplier<SSLEngine> tls) {}
