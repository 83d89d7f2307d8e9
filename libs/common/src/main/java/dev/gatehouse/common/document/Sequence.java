package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Location;
import java.util.List;

/** A list of values. */
public record Sequence(List<Node> items, Location location) implements Node {
    public Sequence {
        items = List.copyOf(items);
    }

    @Override
    public String describe() {
        return "a list";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Sequence that && items.equals(that.items);
    }

    @Override
    public int hashCode() {
        return items.hashCode();
    }
}
