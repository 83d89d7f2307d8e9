package dev.gatehouse.common.document;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import java.util.List;
import java.util.stream.Collectors;

/** Helpers for writing and comparing documents in tests. */
public final class Trees {
    private Trees() {}

    public static Node yaml(String text) {
        return Format.YAML.parse(text, "f.yml", new Diagnostics());
    }

    public static List<String> messages(Diagnostics diagnostics) {
        return diagnostics.all().stream().map(Diagnostic::toString).toList();
    }

    /** A compact form in written order, where only strings have quotes. */
    static String show(Node node) {
        if (node instanceof Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> entry.key() + ": " + show(entry.value()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node instanceof Sequence sequence) {
            return sequence.items().stream().map(Trees::show).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node instanceof Scalar scalar) {
            return scalar.kind() == Scalar.Kind.STRING ? "'" + scalar.text() + "'" : scalar.text();
        }
        return "null";
    }

    static String refusal(Format format, String text) {
        ConfigException e = catchThrowableOfType(ConfigException.class, () -> format.parseAll(text, "f"));
        return e == null ? "accepted" : e.locationOr(Location.UNKNOWN) + ": " + e.getMessage();
    }
}
