package dev.gatehouse.common.diagnostic;

import dev.gatehouse.common.diagnostic.Diagnostic.Severity;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects findings in order, each once, so that one pass reports everything that is wrong. Not thread-safe. */
public final class Diagnostics {
    private final Set<Diagnostic> found = new LinkedHashSet<>();

    public void error(Location location, String message) {
        add(new Diagnostic(Severity.ERROR, location, message));
    }

    public void warning(Location location, String message) {
        add(new Diagnostic(Severity.WARNING, location, message));
    }

    public void add(Diagnostic diagnostic) {
        found.add(diagnostic);
    }

    public boolean hasErrors() {
        return found.stream().anyMatch(Diagnostic::isError);
    }

    public List<Diagnostic> all() {
        return List.copyOf(found);
    }
}
