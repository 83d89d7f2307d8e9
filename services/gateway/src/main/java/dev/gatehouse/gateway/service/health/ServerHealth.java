package dev.gatehouse.gateway.service.health;

import dev.gatehouse.gateway.observe.Instruments;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What the checks have found out about one server of one service. A server is up until one finds otherwise. */
public final class ServerHealth implements Health {
    private static final Logger LOG = Logger.getLogger(ServerHealth.class);

    private final String label;
    private final HealthChanges changes;
    private Instruments.HealthGauge gauge = unused -> {};
    private @Nullable ActiveCheck judge;
    private @Nullable Future<?> readmission;
    private volatile boolean up = true;

    /** The label names the server in the log. */
    public ServerHealth(String label, HealthChanges changes) {
        this.label = label;
        this.changes = changes;
    }

    @Override
    public boolean isUp() {
        return up;
    }

    /** Follows a configuration that goes live. From here on only this check is heard; null if there is none. */
    public synchronized void follow(@Nullable ActiveCheck check, Instruments.HealthGauge newGauge) {
        boolean unchecked = judge != null && check == null;
        judge = check;
        gauge = newGauge;
        if (unchecked && !up) {
            // Nothing else would ever bring it back.
            set(true, "its health check was removed");
        }
    }

    synchronized void probed(ActiveCheck check, @Nullable String fault) {
        if (check.equals(judge)) {
            set(fault == null, fault == null ? "it passed its health check" : fault);
        }
    }

    /** Takes the server out until it passes its active check or, if it has none, for the given time. */
    synchronized void suspend(String cause, Duration time, EventExecutor loop) {
        if (up) {
            set(false, cause);
            if (readmission != null) {
                readmission.cancel(false);
            }
            readmission = loop.schedule(this::readmit, time.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    private synchronized void readmit() {
        if (judge == null) {
            set(true, "failureWindow has passed");
        }
    }

    private void set(boolean now, String cause) {
        gauge.set(now);
        if (up != now) {
            up = now;
            changes.announce();
            LOG.logf(now ? Logger.Level.INFO : Logger.Level.WARN, "%s is %s: %s", label, now ? "up" : "down", cause);
        }
    }
}
