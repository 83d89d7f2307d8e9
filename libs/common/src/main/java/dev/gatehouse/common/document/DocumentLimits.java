package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;

/** The bounds on one document, whatever its format. */
public final class DocumentLimits {
    /** Bytes of a file, and characters of the text that is parsed. Whoever reads a file need not read past this. */
    public static final int MAX_SIZE = 32 * 1024 * 1024;

    static final int MAX_DEPTH = 100;

    /** Values in a document, with each YAML alias counted as all that it stands for. */
    static final int MAX_NODES = 2_000_000;

    private DocumentLimits() {}

    static void checkSize(int size, String source) {
        if (size > MAX_SIZE) {
            throw new ConfigException(new Location(source, 0), "the document is larger than 32 MiB");
        }
    }

    static void checkDepth(int depth, Location location) {
        if (depth > MAX_DEPTH) {
            throw new ConfigException(location, "the document is nested more than " + MAX_DEPTH + " levels deep");
        }
    }

    static void checkNodes(long nodes, Location location) {
        if (nodes > MAX_NODES) {
            throw new ConfigException(location, "the document holds more than " + MAX_NODES + " values");
        }
    }
}
