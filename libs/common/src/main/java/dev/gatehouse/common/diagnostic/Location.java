package dev.gatehouse.common.diagnostic;

/**
 * Where a value was written.
 *
 * @param source a file name, or a label such as a flag or a variable name
 * @param line counted from 1; 0 when the source has no lines
 */
public record Location(String source, int line) {
    public static final Location UNKNOWN = new Location("", 0);

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
