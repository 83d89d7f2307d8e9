package dev.gatehouse.gateway.middleware.clientip;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The option {@code ipStrategy}. With nothing set, the client is the connection's peer.
 *
 * @param depth which entry of X-Forwarded-For is the client, counted from the right and from 1
 * @param excludedIPs proxies to pass over in X-Forwarded-For, from the right; unused if there is a depth
 * @param ipv6Subnet a prefix length: an IPv6 client counts as the first address of its subnet
 */
public record IpStrategyOptions(
        int depth, List<String> excludedIPs, @Nullable Integer ipv6Subnet) {}
