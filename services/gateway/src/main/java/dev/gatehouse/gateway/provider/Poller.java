package dev.gatehouse.gateway.provider;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A provider's thread. It runs a round at once, and the next when the last one's pause is over or it is woken. */
public final class Poller implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Poller.class);
    private static final Duration PAUSE_AFTER_BUG = Duration.ofSeconds(5);

    private final String provider;
    private @Nullable Thread thread;
    private boolean woken;
    private boolean closed;

    public Poller(String provider) {
        this.provider = provider;
    }

    /** Each round returns the pause that follows it. */
    public synchronized void start(Supplier<Duration> round) {
        Thread started = new Thread(() -> run(round), "provider-" + provider);
        started.setDaemon(true);
        started.start();
        thread = started;
    }

    public synchronized void wake() {
        woken = true;
        notifyAll();
    }

    /** Within a round, as {@link CompletableFuture#join} but ended by {@link #close}, which unwinds the round. */
    public <T> T await(CompletableFuture<T> work) {
        CompletableFuture<T> watched = work.whenComplete((value, failure) -> signal());
        waitFor(work::isDone, Long.MAX_VALUE);
        return watched.join();
    }

    /** Within a round: a pause that no waking cuts short. */
    public void pause(Duration time) {
        waitFor(() -> false, time.toNanos());
    }

    /** Waits for the round to end. It is not interrupted, which would close any file that it is logging to. */
    @Override
    public void close() {
        Thread running;
        synchronized (this) {
            closed = true;
            running = thread;
            notifyAll();
        }
        try {
            if (running != null) {
                running.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Supplier<Duration> round) {
        try {
            while (true) {
                awaitTurn(attempt(round));
            }
        } catch (Stopped e) {
            LOG.debugf("Provider %s has stopped", provider);
        }
    }

    private Duration attempt(Supplier<Duration> round) {
        try {
            return round.get();
        } catch (Stopped e) {
            throw e;
        } catch (RuntimeException | Error e) {
            // If this thread ended, every later change would be ignored in silence.
            LOG.errorf(e, "Provider %s cannot read its source, and will try again", provider);
            return PAUSE_AFTER_BUG;
        }
    }

    private synchronized void awaitTurn(Duration pause) {
        waitFor(() -> woken, pause.toNanos());
        woken = false;
    }

    private synchronized void signal() {
        notifyAll();
    }

    private synchronized void waitFor(BooleanSupplier condition, long nanos) {
        long start = System.nanoTime();
        try {
            while (!closed && !condition.getAsBoolean() && System.nanoTime() - start < nanos) {
                TimeUnit.NANOSECONDS.timedWait(this, nanos - (System.nanoTime() - start));
            }
        } catch (InterruptedException e) {
            closed = true;
        }
        if (closed) {
            throw new Stopped();
        }
    }

    private static final class Stopped extends RuntimeException {}
}
