package dev.gatehouse.merge.api;

import dev.gatehouse.merge.source.Merged;
import dev.gatehouse.merge.source.SourceState;
import dev.gatehouse.merge.source.Sources;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.function.ToDoubleFunction;

/** The series of {@code /q/metrics}. */
@Singleton
final class Metrics {
    private static final String PREFIX = "gatehouse.merge.";

    private final MeterRegistry registry;

    Metrics(MeterRegistry registry) {
        this.registry = registry;
    }

    void countRequest(String kind, int status) {
        registry.counter(PREFIX + "requests", "kind", kind, "code", Integer.toString(status))
                .increment();
    }

    void watch(Sources sources) {
        Gauge.builder(PREFIX + "conflicts", sources, Metrics::conflicts).register(registry);
        for (int index = 0; index < sources.states().size(); index++) {
            watch(sources, index);
        }
    }

    private void watch(Sources sources, int index) {
        String name = sources.states().get(index).name();
        Gauge.builder(PREFIX + "source.up", sources, of(index, each -> each.health() == SourceState.Health.UP ? 1 : 0))
                .tag("source", name)
                .register(registry);
        Gauge.builder(PREFIX + "source.last.success.timestamp.seconds", sources, of(index, Metrics::lastSuccess))
                .tag("source", name)
                .register(registry);
        countFetches(sources, name, "changed", of(index, SourceState::changes));
        countFetches(sources, name, "unchanged", of(index, each -> each.fetches() - each.changes() - each.failures()));
        countFetches(sources, name, "failed", of(index, SourceState::failures));
    }

    private void countFetches(Sources sources, String name, String outcome, ToDoubleFunction<Sources> count) {
        FunctionCounter.builder(PREFIX + "fetches", sources, count)
                .tags("source", name, "outcome", outcome)
                .register(registry);
    }

    private static ToDoubleFunction<Sources> of(int index, ToDoubleFunction<SourceState> figure) {
        return sources -> figure.applyAsDouble(sources.states().get(index));
    }

    private static double conflicts(Sources sources) {
        Merged merged = sources.latest();
        return merged == null ? 0 : merged.conflictCount();
    }

    private static double lastSuccess(SourceState state) {
        SourceState.Good good = state.lastGood();
        return good == null ? 0 : good.seen().toEpochMilli() / 1000.0;
    }
}
