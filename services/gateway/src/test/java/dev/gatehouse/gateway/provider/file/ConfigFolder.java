package dev.gatehouse.gateway.provider.file;

import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.gateway.provider.Delivery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A temporary folder, and the ways in which people and programs write to one. */
record ConfigFolder(Path root) {
    static String router(String name) {
        return "http:\n  routers:\n    " + name + ":\n      rule: Path(`/" + name + "`)\n      service: s\n";
    }

    Path path(String name) {
        return root.resolve(name);
    }

    Path write(String name, String text) throws IOException {
        Files.createDirectories(path(name).getParent());
        return Files.writeString(path(name), text);
    }

    Path link(String name, String target) throws IOException {
        Files.createDirectories(path(name).getParent());
        return Files.createSymbolicLink(path(name), Path.of(target));
    }

    void rename(String from, String to) throws IOException {
        Files.move(path(from), path(to), StandardCopyOption.ATOMIC_MOVE);
    }

    /** The router names of a configuration, or else the errors, without the path of this folder. */
    String summary(Delivery delivery) {
        return delivery instanceof Delivery.Loaded loaded
                ? String.join(" ", loaded.config().http().routers().keySet())
                : "failed: " + String.join("; ", diagnostics(delivery));
    }

    List<String> diagnostics(Delivery delivery) {
        return delivery.diagnostics().stream()
                .map(Diagnostic::toString)
                .map(text -> text.replace(root + "/", ""))
                .toList();
    }

    static boolean run(String... command) throws InterruptedException {
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            return builder.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
