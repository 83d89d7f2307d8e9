package dev.gatehouse.gateway.provider.file;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Reads the files under a path once, and then, on a thread of its own, whenever they may have changed. */
final class FileWatcher implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(FileWatcher.class);

    private final Path root;
    private final Pace pace;
    private final Consumer<Contents> reader;
    private final FolderEvents events = new FolderEvents();
    private final Thread thread = new Thread(this::run, "file-provider");
    private Listing lastRead;
    private long lastReadAt = System.nanoTime();
    /** Whether unchanged stamps prove that the last reading still holds. */
    private boolean confirmed;

    FileWatcher(Path root, Pace pace, Consumer<Contents> reader) {
        this.root = root;
        this.pace = pace;
        this.reader = reader;
        this.lastRead = look();
    }

    void start() {
        reader.accept(Contents.read(lastRead));
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            while (events.isOpen()) {
                try {
                    check();
                } catch (RuntimeException | VirtualMachineError e) {
                    // If this thread ended, every later edit would be ignored in silence.
                    LOG.errorf(e, "Cannot apply the change to %s", root);
                }
                events.await(pace.poll(), pace.quiet());
            }
        } catch (InterruptedException e) {
            LOG.errorf("%s is no longer watched: the thread was interrupted", root);
        }
    }

    private void check() throws InterruptedException {
        Listing now = look();
        if (!now.sameFilesAs(lastRead)) {
            readWhenSettled(now);
        } else if (!confirmed && hasPassed(pace.recheck(), lastReadAt)) {
            read(now, true);
        }
    }

    private void readWhenSettled(Listing first) throws InterruptedException {
        long began = System.nanoTime();
        long lossSince = began;
        Listing previous = first;
        while (events.pause(pace.quiet())) {
            Listing now = look();
            if (now.lostContentSince(previous)) {
                lossSince = System.nanoTime();
            }
            boolean ready = (now.sameFilesAs(previous) || hasPassed(pace.patience(), began))
                    && (!now.lostContentSince(lastRead) || hasPassed(pace.grace(), lossSince));
            if (ready && read(now, false)) {
                return;
            }
            previous = now;
        }
    }

    /** Returns false, and hands over nothing, if the files changed while they were read. */
    private boolean read(Listing listing, boolean confirms) {
        Contents contents = Contents.read(listing);
        if (!look().sameFilesAs(listing)) {
            return false;
        }
        lastRead = listing;
        lastReadAt = System.nanoTime();
        // A failed read can heal without a new stamp, as when the process was short of file descriptors.
        confirmed = confirms && contents.isComplete();
        reader.accept(contents);
        return true;
    }

    private Listing look() {
        Listing listing = FileFinder.find(List.of(root));
        // What arrived in a new folder between listing it and watching it has caused no event.
        for (int round = 0; round < FileFinder.MAX_DEPTH && events.watch(listing.folders()); round++) {
            listing = FileFinder.find(List.of(root));
        }
        return listing;
    }

    private static boolean hasPassed(Duration time, long since) {
        return System.nanoTime() - since >= time.toNanos();
    }

    @Override
    public void close() {
        events.close();
    }
}
