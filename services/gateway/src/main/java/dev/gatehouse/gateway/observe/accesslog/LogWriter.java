package dev.gatehouse.gateway.observe.accesslog;

import dev.gatehouse.gateway.observe.support.Background;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;

/** A bounded queue of entries, and the thread that formats and writes them. */
final class LogWriter {
    private static final Logger LOG = Logger.getLogger(LogWriter.class);

    /** An entry takes one more place in the queue for each of these, which bounds the queue's memory too. */
    private static final int BYTES_PER_PLACE = 1024;

    private static final int BATCH_CHARS = 64 * 1024;

    /** Under load the thread polls at this pace, so that requests do not pay for waking it. */
    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(10);

    private final Queue<Entry> queue = new ConcurrentLinkedQueue<>();
    private final AtomicLong freePlaces;
    private final AtomicBoolean asleep = new AtomicBoolean();
    private final Losses losses = new Losses();
    private final LineFormat format;
    private final Output output;
    private final Thread thread = Background.daemon("access-log", this::run);
    private volatile boolean closing;
    private StringBuilder batch = new StringBuilder();
    private boolean torn;

    private LogWriter(LineFormat format, Output output, long places) {
        this.format = format;
        this.output = output;
        this.freePlaces = new AtomicLong(places);
    }

    static LogWriter start(LineFormat format, Output output, long places) {
        LogWriter writer = new LogWriter(format, output, places);
        writer.thread.start();
        return writer;
    }

    /** Never waits: an entry that finds no room is dropped. */
    void offer(Entry entry) {
        long places = places(entry);
        if (freePlaces.addAndGet(-places) < 0) {
            freePlaces.addAndGet(places);
            losses.add(1, "its output is slower than the requests");
            return;
        }
        queue.add(entry);
        if (asleep.get() && asleep.compareAndSet(true, false)) {
            LockSupport.unpark(thread);
        }
    }

    long dropped() {
        return losses.count();
    }

    /** Writes what is queued and closes the output. Gives up on an output that is stuck. */
    void close() {
        closing = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (thread.isAlive()) {
            losses.add(queue.size(), "its output was stuck at shutdown");
        }
        losses.close();
    }

    private static long places(Entry entry) {
        return 1 + entry.size() / BYTES_PER_PLACE;
    }

    private void run() {
        while (!closing) {
            if (queue.isEmpty()) {
                sleep();
            } else {
                drain();
                LockSupport.parkNanos(LINGER_NANOS);
            }
        }
        drain();
        try {
            output.close();
        } catch (IOException e) {
            LOG.warnf("The access log could not be closed: %s", e.getMessage());
        }
    }

    private void sleep() {
        asleep.set(true);
        if (queue.isEmpty() && !closing) {
            LockSupport.park();
        }
        asleep.set(false);
    }

    private void drain() {
        for (Entry entry = queue.poll(); entry != null; entry = queue.poll()) {
            freePlaces.addAndGet(places(entry));
            append(entry);
            if (batch.length() >= BATCH_CHARS) {
                flush();
            }
        }
        if (!batch.isEmpty()) {
            flush();
        }
    }

    private void append(Entry entry) {
        int start = batch.length();
        try {
            format.append(entry, batch);
            batch.append('\n');
        } catch (RuntimeException e) {
            // One odd client certificate must not end the log.
            batch.setLength(start);
            losses.add(1, "a line could not be formatted: " + e);
        }
    }

    private void flush() {
        // A line that a full disk cut short is ended first, or it would spoil the next one too.
        int lead = torn ? 1 : 0;
        byte[] bytes = (torn ? "\n" + batch : batch.toString()).getBytes(StandardCharsets.UTF_8);
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            output.write(buffer);
        } catch (IOException e) {
            losses.add(lines(bytes, Math.max(buffer.position(), lead)), String.valueOf(e.getMessage()));
        }
        if (buffer.position() > 0) {
            torn = bytes[buffer.position() - 1] != '\n';
        }
        if (batch.capacity() > 4 * BATCH_CHARS) {
            batch = new StringBuilder();
        }
        batch.setLength(0);
    }

    private static int lines(byte[] bytes, int from) {
        int lines = 0;
        for (int i = from; i < bytes.length; i++) {
            lines += bytes[i] == '\n' ? 1 : 0;
        }
        return lines;
    }
}
