package dev.gatehouse.gateway.compile;

import java.util.Map;
import java.util.Objects;

/** One compiled configuration: what each entry point does, by its name. It never changes; a reload replaces it. */
public record Snapshot(Map<String, CompiledPort> ports) {
    public CompiledPort port(String entryPoint) {
        return Objects.requireNonNull(ports.get(entryPoint), entryPoint);
    }
}
