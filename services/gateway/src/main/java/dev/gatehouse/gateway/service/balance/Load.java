package dev.gatehouse.gateway.service.balance;

import java.util.concurrent.atomic.AtomicInteger;

/** How busy a server is, and how fast it has been. Shared by all event loops. */
public final class Load {
    private static final int SAMPLES = 100;

    private final AtomicInteger inFlight = new AtomicInteger();
    private long[] samples = {};
    private long count;
    private long sum;
    private long sinceTrial;
    private volatile double average = Double.NaN;

    public void begin() {
        inFlight.incrementAndGet();
    }

    public void end() {
        inFlight.decrementAndGet();
    }

    public int inFlight() {
        return inFlight.get();
    }

    /** Notes the time to a response, in whole milliseconds so that fast servers tie and share the work. */
    public synchronized void answeredIn(long millis) {
        if (samples.length == 0) {
            samples = new long[SAMPLES];
        }
        int slot = (int) (count % SAMPLES);
        sum += millis - (count < SAMPLES ? 0 : samples[slot]);
        samples[slot] = millis;
        count++;
        sinceTrial++;
        average = (double) sum / Math.min(count, SAMPLES);
    }

    /** The average of the latest times; NaN before the first. */
    double averageMillis() {
        return average;
    }

    /** If the server has had nothing but its last trial since then, its times are old, and the next replaces them. */
    synchronized void beginTrial() {
        if (sinceTrial <= 1) {
            count = 0;
            sum = 0;
        }
        sinceTrial = 0;
    }
}
