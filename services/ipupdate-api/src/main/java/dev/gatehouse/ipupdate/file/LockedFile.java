package dev.gatehouse.ipupdate.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A file that no other instance of this service touches until it is closed. The lock is on the file itself, since
 * containers that mount a single file share nothing else.
 */
final class LockedFile implements Closeable {
    static final int MAX_SIZE = 4 * 1024 * 1024;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** The system's locks belong to the process, and closing any descriptor of the file drops them. */
    private static final ReentrantLock IN_PROCESS = new ReentrantLock(true);

    private static final long RETRY_MILLIS = 2;

    private final Path path;
    private final FileChannel channel;
    private final FileChannel witness;

    private LockedFile(Path path, FileChannel channel, FileChannel witness) {
        this.path = path;
        this.channel = channel;
        this.witness = witness;
    }

    static LockedFile open(Path path, boolean create) throws IOException {
        IN_PROCESS.lock();
        try {
            if (create && Files.notExists(path)) {
                Path folder = path.toAbsolutePath().getParent();
                if (folder != null && !Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
                FileChannel.open(path, CREATE, WRITE).close();
            }
            return acquire(path);
        } catch (IOException | RuntimeException e) {
            IN_PROCESS.unlock();
            throw e;
        }
    }

    private static LockedFile acquire(Path path) throws IOException {
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); pause(RETRY_MILLIS)) {
            Path real = path.toRealPath();
            FileChannel channel = FileChannel.open(real, READ, WRITE);
            FileChannel witness = null;
            boolean held = false;
            try {
                if (channel.tryLock() != null) {
                    witness = FileChannel.open(real, READ, WRITE);
                    held = isLockedByUs(witness);
                    if (held) {
                        return new LockedFile(real, channel, witness);
                    }
                }
            } finally {
                if (!held) {
                    channel.close();
                    if (witness != null) {
                        witness.close();
                    }
                }
            }
        }
        throw new IOException("another process has held its lock for " + PATIENCE.toSeconds() + " s");
    }

    /**
     * The last holder may have renamed a new file over the one we locked. Java cannot tell the inode of an open file,
     * but it does notice a second lock on the same one.
     */
    private static boolean isLockedByUs(FileChannel reopened) throws IOException {
        try {
            reopened.tryLock();
            return false;
        } catch (OverlappingFileLockException sameFile) {
            return true;
        }
    }

    static void pause(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    /** With links resolved. */
    Path path() {
        return path;
    }

    byte[] read() throws IOException {
        // A journal holds the old and the new bytes once more each, in Base64.
        long size = channel.size();
        if (size > 4L * MAX_SIZE) {
            throw tooLarge();
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) size);
        int count = 0;
        while (bytes.hasRemaining() && count >= 0) {
            count = channel.read(bytes, bytes.position());
        }
        return bytes.hasRemaining() ? Arrays.copyOf(bytes.array(), bytes.position()) : bytes.array();
    }

    static IOException tooLarge() {
        return new IOException("it is larger than 4 MiB; give the middleware a file of its own");
    }

    void write(int offset, byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer, (long) offset + buffer.position());
        }
        channel.force(true);
    }

    void truncate(int size) throws IOException {
        channel.truncate(size).force(true);
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
            witness.close();
            if (IN_PROCESS.hasQueuedThreads()) {
                // Or our own queue would take the lock again before any other process could.
                pause(2 * RETRY_MILLIS);
            }
        } finally {
            IN_PROCESS.unlock();
        }
    }
}
