package dev.gatehouse.ipupdate.app;

import dev.gatehouse.ipupdate.audit.AuditLog;
import dev.gatehouse.ipupdate.list.AllowList;
import dev.gatehouse.ipupdate.list.Entry;
import dev.gatehouse.ipupdate.list.ListException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Looks at the list every second and whenever an entry is due. The service is ready while that works. */
@Singleton
@Readiness
final class Sweeper implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(Sweeper.class);
    private static final long INTERVAL_MILLIS = 1_000;
    private static final long LEAST_WAIT_MILLIS = 20;

    private final AllowList list;
    private final AuditLog audit;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "sweeper");
    private volatile List<Entry> entries = List.of();
    private volatile @Nullable String problem;

    Sweeper(AllowList list, AuditLog audit) {
        this.list = list;
        this.audit = audit;
    }

    void start(@Observes StartupEvent event, MeterRegistry metrics) {
        Gauge.builder("gatehouse.ipupdate.entries", () -> entries.size()).register(metrics);
        sweep();
        thread.setDaemon(true);
        thread.start();
    }

    // No interrupt: it would close the file in the middle of a write.
    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping.countDown();
        thread.join(Duration.ofSeconds(10).toMillis());
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("allow-list").status(problem == null).build();
    }

    private void run() {
        try {
            while (!stopping.await(millisToWait(), TimeUnit.MILLISECONDS)) {
                sweep();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private long millisToWait() {
        long wait = INTERVAL_MILLIS;
        for (Entry entry : entries) {
            Instant expires = entry.expires();
            if (expires != null
                    && problem == null
                    && expires.isBefore(Instant.now().plusMillis(wait))) {
                wait = Duration.between(Instant.now(), expires).toMillis() + 1;
            }
        }
        return Math.max(wait, LEAST_WAIT_MILLIS);
    }

    private void sweep() {
        try {
            List<Entry> current = list.poll();
            // With a margin, for a Redis whose clock is a little ahead.
            Instant now = Instant.now().plusMillis(LEAST_WAIT_MILLIS);
            entries.stream()
                    .filter(entry -> entry.isExpiredAt(now))
                    .filter(entry -> current.stream().noneMatch(kept -> Objects.equals(kept.name(), entry.name())))
                    .forEach(audit::expired);
            entries = current;
            report(null);
        } catch (RuntimeException e) {
            report(e instanceof ListException ? e.getMessage() : e.toString());
        }
    }

    private void report(@Nullable String current) {
        if (current != null && !current.equals(problem)) {
            LOG.errorf("The list cannot be kept up to date: %s", current);
        } else if (current == null && problem != null) {
            LOG.info("The list can be kept up to date again");
        }
        problem = current;
    }
}
