package dev.gatehouse.ipupdate.audit;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.ipupdate.access.Caller;
import dev.gatehouse.ipupdate.list.Entry;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One line of JSON, and one count, for each event. Writing blocks. */
public final class AuditLog {
    private static final Logger LOG = Logger.getLogger(AuditLog.class);
    private static final int MAX_WAITING_LINES = 256;

    /** What happened. */
    public enum Event {
        UPDATED,
        UNCHANGED,
        DELETED,
        EXPIRED,
        REFUSED,
        UNAUTHORIZED,
        THROTTLED;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final @Nullable Path file;
    private final Map<Event, Counter> counters = new EnumMap<>(Event.class);
    private final Executor strangers =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new ArrayBlockingQueue<>(MAX_WAITING_LINES));

    /** @param file null for standard output */
    public AuditLog(@Nullable Path file, MeterRegistry metrics) {
        this.file = file;
        for (Event event : Event.values()) {
            counters.put(event, metrics.counter("gatehouse.ipupdate.events", "event", event.label()));
        }
    }

    /** The file is opened for each line, so it can be rotated without a signal. */
    public static void append(Path file, String text) throws IOException {
        Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    public void put(Caller caller, Entry entry, boolean changed) {
        write(changed ? Event.UPDATED : Event.UNCHANGED, caller, json -> Json.writeFields(json, entry));
    }

    public void deleted(Caller caller, @Nullable String name) {
        write(Event.DELETED, caller, json -> Json.writeIfPresent(json, "name", name));
    }

    public void refused(Caller caller, String cause) {
        write(Event.REFUSED, caller, json -> json.writeStringField("error", cause));
    }

    public void expired(Entry entry) {
        write(Event.EXPIRED, json -> Json.writeFields(json, entry));
    }

    /** Does not block. Lines have a thread and a queue to themselves, so that a flood delays no valid request. */
    public void stranger(Event event, IpAddress address) {
        try {
            strangers.execute(() -> write(event, json -> json.writeStringField("client", address.toString())));
        } catch (RejectedExecutionException full) {
            count(event);
        }
    }

    /** For an event that repeats too fast to be worth a line. */
    public void count(Event event) {
        Objects.requireNonNull(counters.get(event)).increment();
    }

    private void write(Event event, Caller caller, Json.Fields details) {
        write(event, json -> {
            Json.writeIfPresent(json, "client", caller.address());
            json.writeStringField("token", caller.ownEntry() == null ? "main" : "entry:" + caller.ownEntry());
            details.writeTo(json);
        });
    }

    private synchronized void write(Event event, Json.Fields details) {
        count(event);
        String line = Json.object(json -> {
            json.writeStringField(
                    "time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString());
            json.writeStringField("event", event.label());
            details.writeTo(json);
        });
        if (file == null) {
            System.out.println(line);
            return;
        }
        try {
            append(file, line + "\n");
        } catch (IOException e) {
            LOG.errorf("The audit log cannot be written (%s), so here is its line: %s", e, line);
        }
    }
}
