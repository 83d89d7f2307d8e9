package dev.gatehouse.gateway.observe.accesslog;

import dev.gatehouse.gateway.observe.support.Background;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jboss.logging.Logger;

/** Counts the lines that were not written, and warns of them at most once a minute. Safe on an event loop. */
final class Losses {
    private static final Logger LOG = Logger.getLogger(Losses.class);
    private static final long WARNING_INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final LongAdder count = new LongAdder();
    private final AtomicLong nextWarning = new AtomicLong(System.nanoTime());

    /** The gateway's own log may be stuck for the same reason as the access log. */
    private final ExecutorService warner = Background.worker("access-log-warning", 1);

    void add(long lines, String cause) {
        count.add(lines);
        long now = System.nanoTime();
        long due = nextWarning.get();
        if (now - due >= 0 && nextWarning.compareAndSet(due, now + WARNING_INTERVAL_NANOS)) {
            try {
                warner.execute(() -> LOG.warnf("The access log is dropping lines, %d so far: %s", count(), cause));
            } catch (RejectedExecutionException stuck) {
                // The last warning has not come out yet, and says the same.
            }
        }
    }

    long count() {
        return count.sum();
    }

    void close() {
        warner.shutdown();
    }
}
