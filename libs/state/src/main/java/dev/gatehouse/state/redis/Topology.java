package dev.gatehouse.state.redis;

import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest known layout. Commands use it at once, while a newer one is fetched behind them. The servers may be well
 * although nobody can say where they are, so a layout outlives a search that fails or drags on.
 */
final class Topology {
    private static final long FRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    /** Past this, commands wait a little for a newer layout. */
    private static final long TRUSTED_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Vertx vertx;
    private final Duration patience;
    private final Supplier<CompletableFuture<Layout>> discovery;
    private @Nullable Layout known;
    private long learntAt;
    private CompletableFuture<Layout> search = CompletableFuture.failedFuture(new RedisFailure("not searched yet"));
    private CompletableFuture<Layout> searchOrLast = search;

    Topology(Vertx vertx, Duration commandTimeout, Supplier<CompletableFuture<Layout>> discovery) {
        this.vertx = vertx;
        this.patience = commandTimeout.dividedBy(4).plusMillis(1);
        this.discovery = discovery;
    }

    synchronized CompletableFuture<Layout> layout() {
        long age = System.nanoTime() - learntAt;
        Layout last = known;
        if (last != null && age < FRESH_NANOS) {
            return CompletableFuture.completedFuture(last);
        }
        if (search.isDone()) {
            search = discovery.get().handle(this::learn);
            searchOrLast = last == null
                    ? search
                    : Deadlines.within(vertx, patience, "the last known address", search)
                            .exceptionally(late -> last);
        }
        return last != null && age < TRUSTED_NANOS ? CompletableFuture.completedFuture(last) : searchOrLast;
    }

    /** After a redirection or a lost connection. */
    synchronized void doubt() {
        learntAt = System.nanoTime() - TRUSTED_NANOS;
    }

    private synchronized Layout learn(Layout found, @Nullable Throwable failure) {
        Layout next = failure == null ? found : known;
        if (next == null) {
            throw RedisFailure.of(Objects.requireNonNull(failure));
        }
        known = next;
        learntAt = System.nanoTime();
        return next;
    }
}
