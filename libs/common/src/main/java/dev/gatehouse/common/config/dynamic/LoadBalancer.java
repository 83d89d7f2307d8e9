package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Hints;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A service that spreads requests over servers.
 *
 * @param serversTransport empty for the transport of the static configuration
 */
public record LoadBalancer(
        List<Server> servers,
        @Default("wrr") Strategy strategy,
        @Nullable Sticky sticky,
        @Nullable HealthCheck healthCheck,
        @Nullable PassiveHealthCheck passiveHealthCheck,
        @Default("true") boolean passHostHeader,
        ResponseForwarding responseForwarding,
        String serversTransport) {
    /** How the next server is chosen. */
    public enum Strategy {
        WRR,
        P2C,
        HRW,
        LEASTTIME
    }

    /** One backend. */
    @Hints(
            @Hints.Hint(
                    keys = {"port", "scheme", "address"},
                    text = "a server of an HTTP service takes a whole url"))
    public record Server(String url, @Default("1") int weight, boolean preservePath) {}

    /** Takes a server out when it fails {@code maxFailedAttempts} requests within the window. */
    public record PassiveHealthCheck(
            @Default("10s") Duration failureWindow,
            @Default("1") int maxFailedAttempts) {}

    /** A negative interval flushes after every write. */
    public record ResponseForwarding(@Default("100ms") Duration flushInterval) {}
}
