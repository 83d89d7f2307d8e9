package dev.gatehouse.e2e.bench.setup;

import dev.gatehouse.e2e.process.Engine;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A proxy to measure. */
public enum Subject {
    JVM("Gatehouse, JVM", Engine.JVM),
    NATIVE("Gatehouse, native", Engine.NATIVE),
    TRAEFIK("Traefik", Engine.TRAEFIK),
    HAPROXY("HAProxy", null),
    NGINX("nginx", null);

    private final String title;
    private final @Nullable Engine engine;

    Subject(String title, @Nullable Engine engine) {
        this.title = title;
        this.engine = engine;
    }

    public String title() {
        return title;
    }

    /** Present for the subjects that read Traefik's files. */
    public Optional<Engine> engine() {
        return Optional.ofNullable(engine);
    }
}
