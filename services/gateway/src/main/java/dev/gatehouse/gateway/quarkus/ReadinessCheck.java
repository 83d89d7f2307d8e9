package dev.gatehouse.gateway.quarkus;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** The answer of {@code /q/health/ready}. */
@Readiness
@Singleton
final class ReadinessCheck implements HealthCheck {
    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("gateway")
                .status(Management.workload().isReady())
                .build();
    }
}
