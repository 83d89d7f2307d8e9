package dev.gatehouse.common.binding;

import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Node;
import java.util.ArrayList;
import java.util.List;

/** What one binding has found so far. */
final class Findings {
    private final List<Diagnostic> all = new ArrayList<>();
    private int errorCount;

    void error(Location location, String message) {
        errorCount++;
        all.add(new Diagnostic(Diagnostic.Severity.ERROR, location, message));
    }

    void warning(Location location, String message) {
        all.add(new Diagnostic(Diagnostic.Severity.WARNING, location, message));
    }

    void expected(OptionPath path, String what, Node found) {
        error(path.location(), path.prefix() + "expected " + what + ", found " + found.describe());
    }

    int errorCount() {
        return errorCount;
    }

    List<Diagnostic> all() {
        return all;
    }
}
