package dev.gatehouse.e2e.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Places in the source tree. */
public final class Project {
    private Project() {}

    /** The top of the tree, which Maven names in a system property. */
    public static Path root() {
        return Path.of(System.getProperty("gatehouse.root", "."))
                .toAbsolutePath()
                .normalize();
    }

    public static Path launcher() {
        return root().resolve("dist/bin/gatehouse");
    }

    public static boolean hasNativeGateway() {
        return Files.isExecutable(root().resolve("dist/lib/gateway/gatehouse-gateway"));
    }

    /** An emptied folder under {@code e2e/target}. It outlives the run, so that logs can be read afterwards. */
    public static Path freshFolder(String name) {
        Path folder = root().resolve("e2e/target").resolve(name);
        try {
            if (Files.exists(folder)) {
                try (Stream<Path> old = Files.walk(folder)) {
                    for (Path path : old.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(path);
                    }
                }
            }
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
