package dev.gatehouse.gateway.runtime;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.gateway.provider.Delivery;
import dev.gatehouse.gateway.provider.Provider;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes what providers deliver to the gateway. A provider's first change applies at once, and those that follow within
 * the throttle period collapse to the newest.
 */
public final class ProviderRunner implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(ProviderRunner.class);
    private static final Duration FIRST_DELIVERY_LIMIT = Duration.ofSeconds(10);
    private static final Duration STALE_CHECK_INTERVAL = Duration.ofSeconds(1);

    private final List<Feed> feeds;
    private final long throttleNanos;
    private final Function<Map<String, DynamicConfig>, List<Diagnostic>> target;
    private final BooleanSupplier stale;
    private final ReloadLog log = new ReloadLog();
    private final Thread thread = new Thread(this::run, "config-reload");
    private volatile boolean closed;

    /** One provider's progress. Guarded by the runner's lock, except where it is volatile. */
    private static final class Feed {
        private final Provider provider;
        private Delivery.@Nullable Loaded pending;
        private long notBefore = System.nanoTime();
        private boolean heardFrom;
        private volatile boolean loaded;

        Feed(Provider provider) {
            this.provider = provider;
        }
    }

    /** {@code target} is {@link Gateway#apply}. It is also called, with no changes, whenever {@code stale} says so. */
    public ProviderRunner(
            List<Provider> providers,
            Duration throttle,
            Function<Map<String, DynamicConfig>, List<Diagnostic>> target,
            BooleanSupplier stale) {
        this.feeds = providers.stream().map(Feed::new).toList();
        this.throttleNanos = Math.max(0, throttle.toNanos());
        this.target = target;
        this.stale = stale;
    }

    /** Starts the providers, and returns once their first deliveries are applied, or have failed or are overdue. */
    public void start() throws InterruptedException {
        feeds.forEach(feed -> feed.provider.start(delivery -> receive(feed, delivery)));
        apply(awaitFirst());
        thread.setDaemon(true);
        thread.start();
    }

    /** Whether every provider has a configuration serving. A broken edit does not take that back. */
    public boolean isLoaded() {
        return feeds.stream().allMatch(feed -> feed.loaded);
    }

    private synchronized void receive(Feed feed, Delivery delivery) {
        feed.heardFrom = true;
        if (delivery instanceof Delivery.Loaded loaded) {
            feed.pending = loaded;
            log.delivered(feed.provider.name());
        } else {
            // A good delivery that still waits for its turn stays: it is the last good configuration.
            log.failed(feed.provider.name(), delivery.diagnostics(), feed.loaded || feed.pending != null);
        }
        notifyAll();
    }

    private synchronized Map<Feed, Delivery.Loaded> awaitFirst() throws InterruptedException {
        long deadline = System.nanoTime() + FIRST_DELIVERY_LIMIT.toNanos();
        while (!feeds.stream().allMatch(feed -> feed.heardFrom) && deadline - System.nanoTime() > 0) {
            NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return takeDue();
    }

    private void run() {
        try {
            // One call per round, so that no parsed document is held while the thread waits.
            while (!closed) {
                applyNext();
            }
        } catch (InterruptedException e) {
            LOG.error("Changes of configuration no longer apply: the thread was interrupted");
        }
    }

    private void applyNext() throws InterruptedException {
        Map<Feed, Delivery.Loaded> due = awaitDue();
        if (!due.isEmpty() || (!closed && stale.getAsBoolean())) {
            apply(due);
        }
    }

    /** Empty when closed, or when it is time to check for staleness. */
    private synchronized Map<Feed, Delivery.Loaded> awaitDue() throws InterruptedException {
        long giveUp = System.nanoTime() + STALE_CHECK_INTERVAL.toNanos();
        while (!closed) {
            Map<Feed, Delivery.Loaded> due = takeDue();
            long now = System.nanoTime();
            if (!due.isEmpty() || now - giveUp >= 0) {
                return due;
            }
            NANOSECONDS.timedWait(
                    this,
                    feeds.stream()
                            .filter(feed -> feed.pending != null)
                            .mapToLong(feed -> feed.notBefore - now)
                            .reduce(giveUp - now, Math::min));
        }
        return Map.of();
    }

    private Map<Feed, Delivery.Loaded> takeDue() {
        long now = System.nanoTime();
        Map<Feed, Delivery.Loaded> due = new HashMap<>();
        for (Feed feed : feeds) {
            if (feed.pending != null && now - feed.notBefore >= 0) {
                due.put(feed, feed.pending);
                feed.pending = null;
                // The first load starts no period, so that it does not delay the first edit.
                feed.notBefore = feed.loaded ? now + throttleNanos : now;
            }
        }
        return due;
    }

    private void apply(Map<Feed, Delivery.Loaded> due) {
        Map<String, DynamicConfig> configs = new HashMap<>();
        Map<String, List<Diagnostic>> read = new HashMap<>();
        due.forEach((feed, delivery) -> {
            configs.put(feed.provider.name(), delivery.config());
            read.put(feed.provider.name(), delivery.diagnostics());
        });
        try {
            List<Diagnostic> compiled = target.apply(configs);
            due.keySet().forEach(feed -> feed.loaded = true);
            log.applied(read, compiled);
        } catch (RuntimeException | Error e) {
            // If this thread ended, every later edit would be ignored in silence.
            LOG.errorf(e, "Cannot apply the configuration of %s; the one before it goes on serving", configs.keySet());
        }
    }

    /** Waits for a reload that is under way. None starts afterwards. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        feeds.forEach(feed -> feed.provider.close());
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
