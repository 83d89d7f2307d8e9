package dev.gatehouse.gateway.http;

import java.util.concurrent.atomic.AtomicLong;

/** The memory that many {@link BodyBuffer}s may hold together. Shared by all event loops. */
public final class BufferBudget {
    private final AtomicLong left;

    public BufferBudget(int bytes) {
        left = new AtomicLong(bytes);
    }

    boolean take(long bytes) {
        for (long now = left.get(); now >= bytes; now = left.get()) {
            if (left.compareAndSet(now, now - bytes)) {
                return true;
            }
        }
        return false;
    }

    void giveBack(long bytes) {
        left.addAndGet(bytes);
    }
}
