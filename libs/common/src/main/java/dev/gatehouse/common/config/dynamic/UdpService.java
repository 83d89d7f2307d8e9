package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Hints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A UDP service. Unless it is broken, exactly one of the kinds is set. */
public record UdpService(
        @Nullable Servers loadBalancer, @Nullable Weighted weighted) {
    /** Takes turns among servers. */
    public record Servers(List<Server> servers) {}

    /** A server as {@code host:port}. */
    @Hints(@Hints.Hint(keys = "url", text = "a UDP server has an address, such as dns:53"))
    public record Server(String address) {}

    /** Takes turns among other services. */
    public record Weighted(List<Service.Member> services) {}
}
