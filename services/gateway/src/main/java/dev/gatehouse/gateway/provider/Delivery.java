package dev.gatehouse.gateway.provider;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.diagnostic.Diagnostic;
import java.util.List;

/** What a provider found when it read its source. */
public sealed interface Delivery {
    List<Diagnostic> diagnostics();

    /** The provider's whole configuration. An error among the diagnostics concerns one object, marked as broken. */
    record Loaded(DynamicConfig config, List<Diagnostic> diagnostics) implements Delivery {
        public Loaded {
            diagnostics = List.copyOf(diagnostics);
        }
    }

    /** The source is unusable, for the errors among the diagnostics. Its last good configuration should stay. */
    record Failed(List<Diagnostic> diagnostics) implements Delivery {
        public Failed {
            diagnostics = List.copyOf(diagnostics);
        }
    }
}
