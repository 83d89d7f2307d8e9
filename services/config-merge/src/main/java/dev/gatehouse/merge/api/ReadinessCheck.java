package dev.gatehouse.merge.api;

import dev.gatehouse.merge.source.Sources;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/** Ready while there is a merged document to serve, even if it rests on stale sources. */
@Readiness
@Singleton
final class ReadinessCheck implements HealthCheck {
    private final Sources sources;

    ReadinessCheck(Sources sources) {
        this.sources = sources;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder response = HealthCheckResponse.named("config-merge");
        sources.states()
                .forEach(source ->
                        response.withData(source.name(), source.health().id()));
        return response.status(sources.latest() != null).build();
    }
}
