package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Default;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An HTTP service. Unless it is broken, exactly one of the kinds is set. */
public record Service(
        List<String> middlewares,
        @Nullable LoadBalancer loadBalancer,
        @Nullable Weighted weighted,
        @Nullable HighestRandomWeight highestRandomWeight,
        @Nullable Mirroring mirroring,
        @Nullable Failover failover) {
    /** Present on a service of services that follows the health of its members and reports its own upwards. */
    public record HealthPropagation() {}

    /** Another service and its share of the requests. */
    public record Member(String name, @Default("1") int weight) {}

    /** Takes turns among other services. */
    public record Weighted(
            List<Member> services,
            @Nullable Sticky sticky,
            @Nullable HealthPropagation healthCheck) {}

    /** Keeps each client address on one of several services. */
    public record HighestRandomWeight(
            List<Member> services, @Nullable HealthPropagation healthCheck) {}

    /**
     * Sends copies of requests to other services.
     *
     * @param maxBodySize in bytes; negative for no limit
     */
    public record Mirroring(
            String service,
            @Default("true") boolean mirrorBody,
            @Default("-1") long maxBodySize,
            List<Mirror> mirrors,
            @Nullable HealthPropagation healthCheck) {}

    /** A service that gets copies. */
    public record Mirror(String name, int percent) {}

    /** Turns to {@code fallback} while {@code service} is down, or when it answers with one of the errors. */
    public record Failover(
            String service,
            String fallback,
            @Nullable HealthPropagation healthCheck,
            @Nullable FailoverErrors errors) {}

    /**
     * The answers that send a request on to the fallback.
     *
     * @param status codes and ranges such as {@code 500-599}
     * @param maxRequestBodyBytes negative for no limit
     */
    public record FailoverErrors(
            List<String> status, @Default("-1") long maxRequestBodyBytes) {}
}
