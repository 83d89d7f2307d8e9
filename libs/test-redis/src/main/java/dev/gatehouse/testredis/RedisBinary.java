package dev.gatehouse.testredis;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a {@code redis-server}: the one on the PATH, else the Redis 6.2 that a library on the class path carries. */
final class RedisBinary {
    /** Set this system property to true to pass over the PATH, and so test against the oldest supported Redis. */
    private static final String BUNDLED = "gatehouse.redis.bundled";

    private static @Nullable Path found;

    private RedisBinary() {}

    static synchronized Path path() throws IOException {
        if (found == null) {
            Optional<Path> installed = Stream.of(
                            System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                    .map(folder -> Path.of(folder, "redis-server"))
                    .filter(Files::isExecutable)
                    .findFirst();
            found = installed.isPresent() && !Boolean.getBoolean(BUNDLED) ? installed.get() : unpack();
        }
        return found;
    }

    private static Path unpack() throws IOException {
        boolean arm = System.getProperty("os.arch").equals("aarch64");
        String name = System.getProperty("os.name").startsWith("Mac")
                ? "6.2.6-v5-darwin-" + (arm ? "arm64" : "amd64")
                : arm ? "6.2.7-linux-arm64" : "6.2.6-v5-linux-amd64";
        Path file = Files.createTempFile("redis-server", "");
        file.toFile().deleteOnExit();
        try (InputStream binary = RedisBinary.class.getResourceAsStream("/redis-server-" + name)) {
            Files.copy(Objects.requireNonNull(binary, name), file, StandardCopyOption.REPLACE_EXISTING);
        }
        if (!file.toFile().setExecutable(true)) {
            throw new IOException("cannot make " + file + " executable");
        }
        return file;
    }
}
