package dev.gatehouse.gateway.service.health;

import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;

/** Takes a server out when enough requests in a row have failed within a window of time. */
public final class PassiveCheck {
    private final ServerHealth health;
    private final int attempts;
    private final Duration window;

    /** When the latest failures happened, as a ring. */
    private long[] times = {};

    private volatile long failures;

    public PassiveCheck(ServerHealth health, int attempts, Duration window) {
        this.health = health;
        this.attempts = attempts;
        this.window = window;
    }

    public void succeeded() {
        if (failures != 0) {
            synchronized (this) {
                failures = 0;
            }
        }
    }

    /** {@code now} is a reading of {@link System#nanoTime}. */
    public void failed(long now, EventExecutor loop) {
        if (isOneTooMany(now)) {
            health.suspend(attempts == 1 ? "a request failed" : attempts + " requests in a row failed", window, loop);
        }
    }

    private synchronized boolean isOneTooMany(long now) {
        if (times.length == 0) {
            times = new long[attempts];
        }
        long count = failures + 1;
        failures = count;
        times[(int) ((count - 1) % attempts)] = now;
        long oldest = times[(int) (count % attempts)];
        return count >= attempts && now - oldest < window.toNanos();
    }
}
