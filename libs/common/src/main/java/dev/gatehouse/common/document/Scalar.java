package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Location;

/**
 * A single value.
 *
 * @param text as written, without quotes and with escapes resolved; {@code 1.10} and {@code 0x1F} keep their spelling
 */
public record Scalar(String text, Kind kind, Location location) implements Node {
    /** What the syntax of the document made of the value. */
    public enum Kind {
        STRING,
        NUMBER,
        BOOLEAN
    }

    public Scalar(String text, Location location) {
        this(text, Kind.STRING, location);
    }

    @Override
    public String describe() {
        return "a single value";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Scalar that && kind == that.kind && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return "Scalar[" + kind + " at " + location + "]";
    }
}
