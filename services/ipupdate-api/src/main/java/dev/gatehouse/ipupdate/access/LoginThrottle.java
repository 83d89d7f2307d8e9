package dev.gatehouse.ipupdate.access;

import dev.gatehouse.common.ip.IpAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Counts failed logins by source. It is asked only after a failure, so it cannot keep a valid token out. */
public final class LoginThrottle {
    static final int ALLOWED_FAILURES = 10;
    static final int MAX_SOURCES = 10_000;
    static final Duration WINDOW = Duration.ofMinutes(1);

    private final Map<IpAddress, Window> windows = new LinkedHashMap<>(16, 0.75f, true);
    private final LongSupplier nanoTime;

    private record Window(long start, int failures) {}

    /**
     * What one failure leads to.
     *
     * @param retryAfterSeconds 0 unless the source is throttled
     * @param isNews false once it has been said that the source is throttled
     */
    public record Verdict(long retryAfterSeconds, boolean isNews) {}

    public LoginThrottle(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    public synchronized Verdict fail(IpAddress address) {
        // One IPv6 subscriber has a whole /64 to choose from.
        IpAddress source = address.isIpv4() ? address : new IpAddress(address.high(), 0);
        long now = nanoTime.getAsLong();
        Window last = windows.get(source);
        Window window = last == null || now - last.start >= WINDOW.toNanos()
                ? new Window(now, 1)
                : new Window(last.start, last.failures + 1);
        windows.put(source, window);
        if (windows.size() > MAX_SOURCES) {
            windows.remove(windows.keySet().iterator().next());
        }
        long secondsLeft = WINDOW.minusNanos(now - window.start + 1).toSeconds() + 1;
        return new Verdict(
                window.failures > ALLOWED_FAILURES ? secondsLeft : 0, window.failures <= ALLOWED_FAILURES + 1);
    }
}
