package dev.gatehouse.gateway.observe.accesslog;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** A file that is only ever appended to, so that truncating it from outside is safe. */
final class LogFile implements Output {
    private final String path;
    private FileChannel file;

    LogFile(String path) throws IOException {
        this.path = path;
        this.file = open(path);
    }

    private static FileChannel open(String path) throws IOException {
        try {
            Path absolute = Path.of(path).toAbsolutePath();
            Path folder = absolute.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return FileChannel.open(absolute, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException | InvalidPathException e) {
            throw new IOException("accessLog.filePath: cannot open " + path + ": " + cause(e), e);
        }
    }

    private static String cause(Exception failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException existing) {
            return existing.getFile() + " is not a folder";
        }
        if (failure instanceof FileSystemException other) {
            return Objects.requireNonNullElse(other.getReason(), "no such file or folder");
        }
        return String.valueOf(failure.getMessage());
    }

    @Override
    public synchronized void write(ByteBuffer lines) throws IOException {
        while (lines.hasRemaining()) {
            file.write(lines);
        }
    }

    /** The old file stays in use if the new one cannot be opened. */
    @Override
    public synchronized void reopen() throws IOException {
        if (file.isOpen()) {
            FileChannel old = file;
            file = open(path);
            old.close();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
