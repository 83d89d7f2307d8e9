package dev.gatehouse.gateway.provider.file;

import dev.gatehouse.common.diagnostic.Diagnostic;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The configuration files that exist at one moment. Nothing has been read from them.
 *
 * @param files in the order of loading
 * @param folders by identity: those in which a change could matter
 */
record Listing(Map<Path, Stamp> files, Map<Object, Path> folders, List<Diagnostic> problems) {
    boolean sameFilesAs(Listing other) {
        return files.equals(other.files) && problems.equals(other.problems);
    }

    /** Whether a file has gone or been emptied, as it is for a moment whenever an editor or a script replaces it. */
    boolean lostContentSince(Listing earlier) {
        return earlier.files.entrySet().stream().anyMatch(before -> {
            Stamp now = files.get(before.getKey());
            return before.getValue().size() > 0 && (now == null || now.size() == 0);
        });
    }
}
