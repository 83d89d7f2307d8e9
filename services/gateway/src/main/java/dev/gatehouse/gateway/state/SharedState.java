package dev.gatehouse.gateway.state;

import dev.gatehouse.state.redis.RedisAccess;
import dev.gatehouse.state.redis.RedisSettings;
import io.vertx.core.Vertx;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Redis that replicas have in common, if there is one. */
public final class SharedState implements AutoCloseable {
    public static final SharedState NONE = new SharedState(false, null);

    /** For a configuration that is compiled and never goes live. */
    public static final SharedState ASSUMED = new SharedState(true, null);

    private final boolean configured;
    private final @Nullable RedisAccess redis;

    private SharedState(boolean configured, @Nullable RedisAccess redis) {
        this.configured = configured;
        this.redis = redis;
    }

    /** Nothing connects until something uses it. */
    public static SharedState of(@Nullable RedisSettings settings, Vertx vertx) {
        return settings == null ? NONE : new SharedState(true, new RedisAccess(vertx, settings));
    }

    public boolean isConfigured() {
        return configured;
    }

    /** For state that has gone live, and that was made only because {@link #isConfigured}. */
    public RedisAccess redis() {
        return Objects.requireNonNull(redis, "no Redis is configured");
    }

    @Override
    public void close() {
        if (redis != null) {
            redis.close();
        }
    }
}
