package dev.gatehouse.gateway.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads regular files of a bounded size. */
public final class DiskFiles implements FileSource {
    private static final int LARGEST_MEGABYTES = 16;

    @Override
    public byte[] read(String path) throws IOException {
        Path file = Path.of(path);
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("not a regular file");
        }
        try (InputStream input = Files.newInputStream(file)) {
            byte[] content = input.readNBytes(LARGEST_MEGABYTES << 20);
            if (input.read() >= 0) {
                throw new IOException("larger than " + LARGEST_MEGABYTES + " MiB");
            }
            return content;
        }
    }
}
