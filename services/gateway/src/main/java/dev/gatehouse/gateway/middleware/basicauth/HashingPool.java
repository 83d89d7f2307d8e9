package dev.gatehouse.gateway.middleware.basicauth;

import dev.gatehouse.gateway.http.Exchange;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The threads that check passwords, shared by all middlewares. They start when needed and end when idle, so the pool
 * needs no closing.
 */
final class HashingPool {
    private static final int LONGEST_QUEUE = 1024;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final int IDLE_SECONDS = 30;

    private final ThreadPoolExecutor workers;
    private final long longestWaitNanos;

    enum Verdict {
        ACCEPTED,
        REFUSED,
        /** Not checked: too many were waiting, or the client left first. */
        UNCHECKED
    }

    HashingPool(int threads, int longestQueue, Duration longestWait) {
        this.longestWaitNanos = longestWait.toNanos();
        this.workers = new ThreadPoolExecutor(
                threads,
                threads,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(longestQueue),
                new DefaultThreadFactory("password-check", true));
        workers.allowCoreThreadTimeOut(true);
    }

    /** Half the processors, so that a flood of guesses leaves the other half to traffic. */
    static HashingPool forThisMachine() {
        return new HashingPool(
                Math.max(1, Runtime.getRuntime().availableProcessors() / 2), LONGEST_QUEUE, LONGEST_WAIT);
    }

    /** Runs a check on a worker. The verdict is given exactly once, on the exchange's loop. */
    void submit(Exchange exchange, BooleanSupplier check, Consumer<Verdict> then) {
        Job job = new Job(exchange, check, then);
        exchange.onCancel(() -> job.wanted = false);
        try {
            workers.execute(job);
        } catch (RejectedExecutionException full) {
            then.accept(Verdict.UNCHECKED);
        }
    }

    private final class Job implements Runnable {
        private final long queuedAt = System.nanoTime();
        private final Exchange exchange;
        private final BooleanSupplier check;
        private final Consumer<Verdict> then;
        private volatile boolean wanted = true;

        Job(Exchange exchange, BooleanSupplier check, Consumer<Verdict> then) {
            this.exchange = exchange;
            this.check = check;
            this.then = then;
        }

        @Override
        public void run() {
            Runnable ending;
            try {
                Verdict verdict = verdict();
                ending = () -> deliver(verdict);
            } catch (RuntimeException failure) {
                // A library's message may quote the hash.
                ending = () -> exchange.crash(new IllegalStateException(
                        "checking a password failed with " + failure.getClass().getName()));
            }
            try {
                exchange.loop().execute(ending);
            } catch (RejectedExecutionException stopped) {
                // The gateway has shut down, and closed the client's connection.
            }
        }

        private Verdict verdict() {
            if (!wanted || System.nanoTime() - queuedAt > longestWaitNanos) {
                return Verdict.UNCHECKED;
            }
            return check.getAsBoolean() ? Verdict.ACCEPTED : Verdict.REFUSED;
        }

        private void deliver(Verdict verdict) {
            try {
                then.accept(verdict);
            } catch (RuntimeException failure) {
                exchange.crash(failure);
            }
        }
    }
}
