package dev.gatehouse.gateway.service.health;

import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One way of asking a server whether it is well. */
@FunctionalInterface
public interface Probe {
    /** Hears the result of one attempt, on the attempt's loop. */
    @FunctionalInterface
    interface Verdict {
        /** The fault is the cause in words, or null if the server is well. */
        void reached(@Nullable String fault);
    }

    /** Begins an attempt that reaches one verdict within the timeout. Running the result, on the loop, aborts it. */
    Runnable attempt(EventExecutor loop, Duration timeout, Verdict verdict);
}
