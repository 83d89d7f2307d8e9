package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Lenient;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Probes of a load balancer's servers. An empty text or a zero means that the option is not set.
 *
 * @param unhealthyInterval null to probe unhealthy servers as often as healthy ones
 */
public record HealthCheck(
        @Lenient @Default("http") Mode mode,
        String scheme,
        String hostname,
        int port,
        String path,
        String method,
        Map<String, String> headers,
        int status,
        @Default("true") boolean followRedirects,
        @Default("30s") Duration interval,
        @Nullable Duration unhealthyInterval,
        @Default("5s") Duration timeout) {
    /** The protocol of a probe. */
    public enum Mode {
        HTTP,
        GRPC
    }
}
