package dev.gatehouse.gateway.provider.file;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.gatehouse.common.document.Format;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread sleep until something happens in a folder. An event is only a hint to look sooner, so nothing is
 * lost where the system sends none or has run out of watches.
 */
final class FolderEvents implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(FolderEvents.class);

    private final @Nullable WatchService service = open();
    private final Map<Object, WatchKey> keys = new HashMap<>();
    private final CountDownLatch closed = new CountDownLatch(1);

    private static @Nullable WatchService open() {
        try {
            return FileSystems.getDefault().newWatchService();
        } catch (IOException e) {
            LOG.warnf("No file events are available, so changes are noticed by polling alone: %s", e.getMessage());
            return null;
        }
    }

    /**
     * Watches exactly these folders, which are keyed by identity because a path may come to name another one. Returns
     * whether any is new.
     */
    boolean watch(Map<Object, Path> folders) {
        keys.forEach((identity, key) -> {
            if (!folders.containsKey(identity)) {
                key.cancel();
            }
        });
        keys.values().removeIf(key -> !key.isValid());
        int watched = keys.size();
        folders.forEach((identity, folder) -> keys.computeIfAbsent(identity, unwatched -> register(folder)));
        return keys.size() > watched;
    }

    private @Nullable WatchKey register(Path folder) {
        try {
            return service == null ? null : folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
        } catch (IOException | ClosedWatchServiceException e) {
            LOG.tracef("Cannot watch %s: %s", folder, e.getMessage());
            return null;
        }
    }

    /** Sleeps until an event that may matter, and for {@code longest} at most. */
    void await(Duration longest, Duration gathering) throws InterruptedException {
        if (service == null) {
            pause(longest);
            return;
        }
        long deadline = System.nanoTime() + longest.toNanos();
        try {
            for (long left = longest.toNanos(); left > 0; left = deadline - System.nanoTime()) {
                WatchKey first = service.poll(left, NANOSECONDS);
                // The pause makes one wake-up of a burst, and keeps a busy neighbour such as a log file cheap.
                if (first != null && (!pause(gathering) || takeEvents(first, service))) {
                    return;
                }
            }
        } catch (ClosedWatchServiceException closing) {
            LOG.trace("The file watcher was closed");
        }
    }

    private static boolean takeEvents(WatchKey first, WatchService service) {
        // All keys first: one that is reset can come straight back.
        List<WatchKey> signalled = new ArrayList<>();
        for (WatchKey key = first; key != null; key = service.poll()) {
            signalled.add(key);
        }
        boolean relevant = false;
        for (WatchKey key : signalled) {
            relevant |= key.pollEvents().stream().anyMatch(FolderEvents::isRelevant);
            relevant |= !key.reset();
        }
        return relevant;
    }

    private static boolean isRelevant(WatchEvent<?> event) {
        return !event.kind().equals(ENTRY_MODIFY)
                || Format.ofFile(String.valueOf(event.context())).isPresent();
    }

    /** Sleeps, and returns false if closed meanwhile. */
    boolean pause(Duration time) throws InterruptedException {
        return !closed.await(time.toNanos(), NANOSECONDS);
    }

    boolean isOpen() {
        return closed.getCount() > 0;
    }

    /** Any thread may call this. */
    @Override
    public void close() {
        closed.countDown();
        try {
            if (service != null) {
                service.close();
            }
        } catch (IOException e) {
            LOG.debugf("Cannot close the file watcher: %s", e.getMessage());
        }
    }
}
