package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keys and their values, in written order. */
public record Mapping(List<Entry> entries, Location location) implements Node {
    /**
     * One key and its value.
     *
     * @param location where the key was written
     * @param definesAnchor whether the value holds a YAML anchor, so that the entry may exist only to be referred to
     */
    public record Entry(String key, Location location, Node value, boolean definesAnchor) {
        public Entry(String key, Location location, Node value) {
            this(key, location, value, false);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Entry that && key.equals(that.key) && value.equals(that.value);
        }

        @Override
        public int hashCode() {
            return 31 * key.hashCode() + value.hashCode();
        }
    }

    public Mapping {
        entries = List.copyOf(entries);
    }

    /** The value of the first key that matches in any case. */
    public @Nullable Node get(String key) {
        for (Entry entry : entries) {
            if (entry.key().equalsIgnoreCase(key)) {
                return entry.value();
            }
        }
        return null;
    }

    /** The entries of this mapping, then those of the other. */
    public Mapping followedBy(Mapping other) {
        List<Entry> both = new ArrayList<>(entries);
        both.addAll(other.entries);
        return new Mapping(both, location);
    }

    @Override
    public String describe() {
        return "a mapping";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Mapping that && entries.equals(that.entries);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }
}
