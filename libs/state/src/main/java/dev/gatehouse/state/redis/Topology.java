package dev.gatehouse.state.redis;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The latest known layout. Commands use it at once, while a newer one is fetched behind them. */
final class Topology {
    private static final long FRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    /** Past this, a layout is more likely wrong than a command is urgent. */
    private static final long USABLE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Supplier<CompletableFuture<Layout>> discovery;
    private @Nullable Layout known;
    private long learntAt;
    private CompletableFuture<Layout> search = CompletableFuture.failedFuture(new RedisFailure("not searched yet"));

    Topology(Supplier<CompletableFuture<Layout>> discovery) {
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
        }
        return last != null && age < USABLE_NANOS ? CompletableFuture.completedFuture(last) : search;
    }

    /** After a redirection or a lost connection. */
    synchronized void doubt() {
        learntAt = System.nanoTime() - USABLE_NANOS;
    }

    /** The servers may be well although nobody can say where they are, so the last layout outlives a failed search. */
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
