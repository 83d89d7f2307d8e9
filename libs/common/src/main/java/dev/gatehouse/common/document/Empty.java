package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Location;

/** A key with nothing after it, an explicit null, or a document with no content. */
public record Empty(Location location) implements Node {
    @Override
    public String describe() {
        return "nothing";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Empty;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
