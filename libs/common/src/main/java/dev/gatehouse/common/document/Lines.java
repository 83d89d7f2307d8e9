package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;

/** Hands out the locations of one source. Nodes on the same line share one. */
final class Lines {
    private Location last;

    Lines(String source) {
        last = new Location(source, 1);
    }

    Location at(int line) {
        if (last.line() != line) {
            last = new Location(last.source(), line);
        }
        return last;
    }

    static ConfigException duplicate(String key, Location second, Location first) {
        return new ConfigException(second, "duplicate key \"" + key + "\", first written on line " + first.line());
    }
}
