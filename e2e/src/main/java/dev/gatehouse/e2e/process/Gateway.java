package dev.gatehouse.e2e.process;

import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A started proxy.
 *
 * @param management where Gatehouse serves health and metrics; other proxies have no such port
 */
public record Gateway(RunningProcess process, @Nullable InetSocketAddress management) implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(2);

    /** Waits until Gatehouse calls itself ready. For other proxies, wait for a route instead. */
    public void awaitReady() {
        InetSocketAddress address = management;
        if (address != null) {
            process.await("being ready", START_LIMIT, () -> Page.answers(200, address, "localhost", "/q/health/ready"));
        }
    }

    /** Waits until a GET through the proxy gives this status. */
    public void awaitRoute(int status, InetSocketAddress address, String host, String path) {
        process.await(
                "answering " + status + " for " + host + path,
                START_LIMIT,
                () -> Page.answers(status, address, host, path));
    }

    @Override
    public void close() {
        process.close();
    }
}
