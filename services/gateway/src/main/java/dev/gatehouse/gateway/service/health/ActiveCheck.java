package dev.gatehouse.gateway.service.health;

import dev.gatehouse.gateway.state.Lifecycle;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.EventExecutorGroup;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Probes one server, at once and then at intervals. Probes never overlap, and no server waits for another's. */
public final class ActiveCheck implements Lifecycle {
    /** The intervals run from the start of one probe to the start of the next. */
    public record Timing(Duration interval, Duration unhealthyInterval, Duration timeout) {}

    private final ServerHealth health;
    private final Probe probe;
    private final Timing timing;
    private @Nullable EventExecutor home;
    private @Nullable Future<?> next;
    private Runnable abort = () -> {};
    private volatile boolean stopped;

    public ActiveCheck(ServerHealth health, Probe probe, Timing timing) {
        this.health = health;
        this.probe = probe;
        this.timing = timing;
    }

    @Override
    public void start(EventExecutorGroup loops) {
        EventExecutor loop = loops.next();
        home = loop;
        loop.execute(() -> probeOn(loop));
    }

    @Override
    public void stop() {
        stopped = true;
        if (home != null) {
            home.execute(() -> {
                abort.run();
                if (next != null) {
                    next.cancel(false);
                }
            });
        }
    }

    private void probeOn(EventExecutor loop) {
        if (stopped) {
            return;
        }
        long began = System.nanoTime();
        abort = probe.attempt(loop, timing.timeout(), fault -> {
            if (!stopped) {
                health.probed(this, fault);
                Duration interval = fault == null ? timing.interval() : timing.unhealthyInterval();
                long wait = interval.toNanos() - (System.nanoTime() - began);
                next = loop.schedule(() -> probeOn(loop), Math.max(wait, 0), TimeUnit.NANOSECONDS);
            }
        });
    }
}
