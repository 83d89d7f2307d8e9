package dev.gatehouse.gateway.wire.client;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.Security;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Looks up host names on threads of its own, since the system's resolver blocks. */
public final class NameResolver {
    private static final int MOST_LOOKUPS_AT_ONCE = 32;

    /** A blocking lookup. */
    @FunctionalInterface
    public interface Lookup {
        List<InetAddress> addresses(String host) throws UnknownHostException;
    }

    private final Lookup lookup;
    private final long freshNanos;
    private final ThreadPoolExecutor threads;

    /** An answer is used for {@code freshFor} before the name is looked up again. */
    public NameResolver(Lookup lookup, Duration freshFor) {
        this.lookup = lookup;
        this.freshNanos = freshFor.toNanos();
        // The queue is bounded by the pools, each of which has one lookup at a time.
        this.threads = new ThreadPoolExecutor(
                MOST_LOOKUPS_AT_ONCE,
                MOST_LOOKUPS_AT_ONCE,
                2,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                new DefaultThreadFactory("gateway-dns", true));
        threads.allowCoreThreadTimeOut(true);
    }

    /** The system's resolver, with its hosts file and search domains, and without the JDK's half-minute cache. */
    public static NameResolver system() {
        Security.setProperty("networkaddress.cache.ttl", "1");
        Security.setProperty("networkaddress.cache.negative.ttl", "1");
        return new NameResolver(host -> List.of(InetAddress.getAllByName(host)), Duration.ofSeconds(5));
    }

    long freshNanos() {
        return freshNanos;
    }

    /** Completes with no addresses if the name is unknown. */
    CompletableFuture<List<InetAddress>> resolve(String host) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return lookup.addresses(host);
                    } catch (UnknownHostException | RuntimeException e) {
                        return List.of();
                    }
                },
                threads);
    }
}
