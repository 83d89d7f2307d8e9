package dev.gatehouse.merge.api;

import dev.gatehouse.merge.config.MergeConfig;
import dev.gatehouse.merge.source.Connector;
import dev.gatehouse.merge.source.Sources;
import dev.gatehouse.service.boot.Listening;
import dev.gatehouse.service.boot.Service;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the objects that know nothing of Quarkus. */
@Singleton
final class Assembly {
    @Produces
    @Singleton
    MergeConfig config() {
        return Service.config(MergeConfig.class);
    }

    @Produces
    @Singleton
    Sources sources(Vertx vertx, MergeConfig config) {
        Connector connector = new Connector(vertx, config.readTimeout(), config.authorities());
        return new Sources(vertx, config.endpoints(), connector, config.allowPartial());
    }

    void start(@Observes Listening started, Sources sources, Metrics metrics) {
        metrics.watch(sources);
        sources.warmUp();
    }
}
