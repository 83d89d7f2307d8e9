package dev.gatehouse.ipupdate.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/** Replaces a file by renaming a complete new one over it. */
final class Renaming {
    private Renaming() {}

    /**
     * Returns false, with nothing changed, where a new file cannot take the place of the old: it is a mount point, it
     * has other hard links, its folder is closed to us, or we cannot give a file its owner.
     */
    static boolean replace(Path file, byte[] content) throws IOException {
        if (!Files.getAttribute(file, "unix:nlink").equals(1)) {
            return false;
        }
        // No gateway reads this extension. The name is fixed, so that crashes leave one such file at most.
        Path draft = file.resolveSibling("." + file.getFileName() + ".ipupdate");
        try {
            Files.deleteIfExists(draft);
            write(draft, content);
            for (String attribute : List.of("unix:uid", "unix:gid", "unix:mode")) {
                Object value = Files.getAttribute(file, attribute);
                if (!value.equals(Files.getAttribute(draft, attribute))) {
                    Files.setAttribute(draft, attribute, value);
                }
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException refused) {
            return false;
        } finally {
            if (Files.exists(draft) && Files.isWritable(file.resolveSibling("."))) {
                Files.deleteIfExists(draft);
            }
        }
        try (FileChannel folder = FileChannel.open(file.resolveSibling("."))) {
            folder.force(true);
        }
        return true;
    }

    private static void write(Path draft, byte[] content) throws IOException {
        try (FileChannel channel = FileChannel.open(
                draft,
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))) {
            ByteBuffer buffer = ByteBuffer.wrap(content);
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
            channel.force(true);
        }
    }
}
