package dev.gatehouse.common.binding;

import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Mapping;
import org.jspecify.annotations.Nullable;

/** The way to an option and the place of its key. It is spelled out only when a message needs it. */
record OptionPath(@Nullable OptionPath parent, String key, int index, Location location) {
    static OptionPath root(String name, Location location) {
        return new OptionPath(null, name, -1, location);
    }

    OptionPath child(Mapping.Entry entry) {
        return new OptionPath(this, entry.key(), -1, entry.location());
    }

    OptionPath item(int position, Location place) {
        return new OptionPath(this, "", position, place);
    }

    /** The start of a message about this option. */
    String prefix() {
        String name = toString();
        return name.isEmpty() ? "" : name + ": ";
    }

    @Override
    public String toString() {
        String above = parent == null ? "" : parent.toString();
        if (index >= 0) {
            return above + "[" + index + "]";
        }
        return above.isEmpty() ? key : above + "." + key;
    }
}
