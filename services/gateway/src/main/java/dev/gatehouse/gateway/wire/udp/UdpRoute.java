package dev.gatehouse.gateway.wire.udp;

import dev.gatehouse.gateway.wire.client.Endpoint;
import org.jspecify.annotations.Nullable;

/** Chooses the server of a new UDP session. */
@FunctionalInterface
public interface UdpRoute {
    UdpRoute NOWHERE = client -> null;

    /** Null if there is none, and the datagram is dropped. */
    @Nullable
    Endpoint serverFor(String clientIp);
}
