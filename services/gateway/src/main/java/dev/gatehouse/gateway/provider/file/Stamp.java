package dev.gatehouse.gateway.provider.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;

/**
 * What {@code stat} says of a file or folder, with links followed.
 *
 * @param identity equal for all paths that lead to the same file
 * @param changed moves where {@code modified} does not: on {@code chmod}, and on a copy that keeps the times
 */
record Stamp(Object identity, Shape shape, long size, FileTime modified, Object changed) {
    enum Shape {
        FILE,
        FOLDER,
        OTHER
    }

    static Stamp of(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        Shape shape = attributes.isDirectory() ? Shape.FOLDER : attributes.isRegularFile() ? Shape.FILE : Shape.OTHER;
        boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
        return new Stamp(
                attributes.fileKey() != null ? attributes.fileKey() : path.toRealPath(),
                shape,
                attributes.size(),
                attributes.lastModifiedTime(),
                unix ? Files.getAttribute(path, "unix:ctime") : attributes.creationTime());
    }
}
