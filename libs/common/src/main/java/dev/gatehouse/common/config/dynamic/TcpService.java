package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Hints;
import dev.gatehouse.common.binding.Obsolete;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A TCP service. Unless it is broken, exactly one of the kinds is set. */
public record TcpService(
        @Nullable Servers loadBalancer, @Nullable Weighted weighted) {
    /**
     * Takes turns among servers.
     *
     * @param terminationDelay in milliseconds
     */
    public record Servers(
            List<Server> servers,
            String serversTransport,
            @Obsolete("set it in a serversTransport") TcpServersTransport.@Nullable ProxyProtocol proxyProtocol,

            @Obsolete("set it in a serversTransport") @Nullable
            Integer terminationDelay,

            @Nullable Check healthCheck) {}

    /** A server as {@code host:port}, and whether it is spoken to with TLS. */
    @Hints(@Hints.Hint(keys = "url", text = "a TCP server has an address, such as db:5432"))
    public record Server(String address, boolean tls) {}

    /**
     * Connects to each server, sends {@code send}, and expects an answer that begins with {@code expect}.
     *
     * @param port 0 for the server's own
     * @param unhealthyInterval null to probe unhealthy servers as often as healthy ones
     */
    public record Check(
            int port,
            String send,
            String expect,
            @Default("30s") Duration interval,
            @Nullable Duration unhealthyInterval,
            @Default("5s") Duration timeout) {}

    /** Takes turns among other services. */
    public record Weighted(List<Service.Member> services, Service.@Nullable HealthPropagation healthCheck) {}
}
