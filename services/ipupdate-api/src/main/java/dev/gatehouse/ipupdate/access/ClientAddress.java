package dev.gatehouse.ipupdate.access;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.ip.IpSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the caller behind trusted proxies. */
public final class ClientAddress {
    private ClientAddress() {}

    /**
     * The nearest hop that is not a trusted proxy. What stands to its left in {@code X-Forwarded-For} is the client's
     * own claim. Null if a proxy wrote something that is no address.
     */
    public static @Nullable IpAddress of(IpAddress peer, Function<String, List<String>> headers, IpSet trusted) {
        List<String> lines = headers.apply("X-Forwarded-For");
        if (lines.isEmpty()) {
            lines = headers.apply("X-Real-Ip");
        }
        if (lines.isEmpty()) {
            return peer;
        }
        String[] hops = String.join(",", lines).split(",", -1);
        IpAddress address = peer;
        for (int i = hops.length - 1; i >= 0 && address != null && trusted.contains(address); i--) {
            address = IpAddress.tryParse(hops[i].strip());
        }
        return address;
    }
}
