package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.rule.http.RuleInput;
import java.util.Arrays;
import java.util.List;

/** The routes filed in one place of the index, by their rank in the table: the lower, the earlier. */
final class Candidates {
    /** Twice the rank, plus one if coming here is sufficient for a match. */
    private int[] entries = new int[1];

    private int size;

    /** Ranks must be added in ascending order. */
    void add(int rank, boolean sufficient) {
        if (size == 0 || entries[size - 1] >> 1 != rank) {
            if (size == entries.length) {
                entries = Arrays.copyOf(entries, size * 2);
            }
            entries[size++] = rank << 1;
        }
        entries[size - 1] |= sufficient ? 1 : 0;
    }

    /** The rank of the first route here that matches and precedes {@code best}; else {@code best}. */
    int improve(int best, List<? extends Route<?>> routes, RuleInput request) {
        for (int i = 0; i < size && entries[i] >> 1 < best; i++) {
            int rank = entries[i] >> 1;
            if (((entries[i] & 1) != 0 && isPlain(request.host()))
                    || routes.get(rank).rule().matches(request)) {
                return rank;
            }
        }
        return best;
    }

    private static boolean isPlain(String host) {
        return !host.isEmpty() && host.charAt(host.length() - 1) != '.';
    }
}
