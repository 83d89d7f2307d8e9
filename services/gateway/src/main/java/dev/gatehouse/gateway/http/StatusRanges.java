package dev.gatehouse.gateway.http;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.util.BitSet;
import java.util.List;

/** A set of status codes, written as codes and ranges such as {@code 404} and {@code 500-599}. */
public final class StatusRanges {
    private static final int HIGHEST = 999;

    private final BitSet codes = new BitSet();

    /** Throws a {@link ConfigException}, placed at {@code location}, for an item that is neither. */
    public StatusRanges(List<String> items, Location location) {
        for (String item : items) {
            String[] ends = item.split("-", 2);
            int low = code(ends[0]);
            int high = code(ends[ends.length - 1]);
            if (low < 0 || low > Math.min(high, HIGHEST)) {
                throw new ConfigException(
                        location, "status \"" + item + "\" is neither a code nor a range such as 500-599");
            }
            codes.set(low, Math.min(high, HIGHEST) + 1);
        }
    }

    public boolean contains(int status) {
        return codes.get(status);
    }

    private static int code(String text) {
        return text.strip().matches("[0-9]{1,9}") ? Integer.parseInt(text.strip()) : -1;
    }
}
