package dev.gatehouse.gateway.wire.udp;

import java.net.InetSocketAddress;
import java.time.Duration;

/**
 * The options of a UDP entry point.
 *
 * @param timeout the silence after which a session ends
 * @param mostSessions beyond this, a new session ends the one that has been silent longest
 */
public record UdpSettings(InetSocketAddress address, boolean reusePort, Duration timeout, int mostSessions) {}
