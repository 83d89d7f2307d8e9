package dev.gatehouse.gateway.service.health;

import dev.gatehouse.gateway.state.Generation;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the times that any server went up or down. Whoever derives something from health keeps the count with it, and
 * derives it again when the count has moved. So servers need no list of listeners for reloads to keep in order.
 */
public final class HealthChanges {
    private final AtomicLong count = new AtomicLong();

    /** The gateway's one counter. */
    public static HealthChanges of(Generation state) {
        return state.retain(HealthChanges.class, "all", HealthChanges::new);
    }

    /** To be read before the health that it stands for. */
    public long count() {
        return count.get();
    }

    /** To be called after the change. */
    public void announce() {
        count.incrementAndGet();
    }
}
