package dev.gatehouse.gateway.middleware.ipallowlist;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Holds a configuration back until its new lists are read, so that a restart turns away no listed client. A Redis that
 * does not answer delays it once, however many lists there are.
 */
final class FirstReads {
    private static final long PATIENCE_SECONDS = 2;

    private long impatientUntil = System.nanoTime();

    /** Takes a read that ends with whether it succeeded. */
    void await(CompletableFuture<Boolean> read) {
        if (System.nanoTime() - impatientUntil >= 0
                && !read.copy()
                        .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                        .join()) {
            impatientUntil = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        }
    }
}
