package dev.gatehouse.e2e.wire;

import java.util.List;
import java.util.Optional;

/** One header or trailer line. */
public record Field(String name, String value) {

    /** Reads {@code Name: value}. The name of a pseudo-header starts with a colon of its own. */
    public static Field parse(String line) {
        int colon = line.indexOf(':', 1);
        return colon < 0
                ? new Field(line, "")
                : new Field(line.substring(0, colon), line.substring(colon + 1).replaceAll("^[ \t]+|[ \t]+$", ""));
    }

    public static List<Field> parseAll(List<String> lines) {
        return lines.stream().map(Field::parse).toList();
    }

    public static Optional<String> find(List<Field> fields, String name) {
        return fields.stream()
                .filter(field -> field.name.equalsIgnoreCase(name))
                .map(Field::value)
                .findFirst();
    }

    public static boolean has(List<Field> fields, String name, String value) {
        return find(fields, name).filter(value::equalsIgnoreCase).isPresent();
    }
}
