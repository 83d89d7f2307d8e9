package dev.gatehouse.gateway.provider;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import java.util.List;
import java.util.Optional;

/** What a provider found when it read its source. */
public sealed interface Delivery {
    List<Diagnostic> diagnostics();

    /** From the result of decoding one document. */
    static Delivery of(Optional<DynamicConfig> decoded, Diagnostics found) {
        return decoded.isPresent() ? new Loaded(decoded.get(), found.all()) : new Failed(found.all());
    }

    static Delivery failed(Location location, String cause) {
        return new Failed(List.of(new Diagnostic(Diagnostic.Severity.ERROR, location, cause)));
    }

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
