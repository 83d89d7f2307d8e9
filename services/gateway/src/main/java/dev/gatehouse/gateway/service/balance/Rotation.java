package dev.gatehouse.gateway.service.balance;

import java.util.Arrays;
import java.util.List;

/**
 * A weighted order of members, as a function of the turn, so that threads share nothing but a counter.
 *
 * <p>Each member owns as many slots of a wheel as it weighs. A turn moves on by a stride that has no factor in common
 * with the wheel's size, so each round visits every slot once. A stride near the golden section spreads a member's
 * turns over the round.
 */
final class Rotation {
    private static final double GOLDEN_SECTION = 0.3819660112501051;

    /** Keeps the product of a slot and the stride within a long. */
    private static final long LARGEST_WHEEL = 1L << 31;

    /** The slot after each member's last. */
    private final long[] ends;

    private final long size;
    private final long stride;

    Rotation(List<? extends Member<?>> members) {
        long unit = 0;
        long total = 0;
        for (Member<?> member : members) {
            unit = gcd(unit, member.weight());
            total += member.weight();
        }
        unit *= total / unit / LARGEST_WHEEL + 1;
        ends = new long[members.size()];
        long slots = 0;
        for (int i = 0; i < ends.length; i++) {
            slots += Math.max(members.get(i).weight() / unit, 1);
            ends[i] = slots;
        }
        size = slots;
        stride = strideFor(slots);
    }

    int memberAt(long turn) {
        long step = turn % size;
        if (size == ends.length) {
            return (int) step;
        }
        int found = Arrays.binarySearch(ends, step * stride % size);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /**
     * Of the strides near the golden section, the one whose continued fraction with the size has the smallest terms. A
     * large term would mean that many turns in a row land close together.
     */
    private static long strideFor(long size) {
        long ideal = Math.round(size * GOLDEN_SECTION);
        long best = 1;
        long bestTerms = Long.MAX_VALUE;
        for (long stride = Math.max(ideal - 32, 1); stride <= Math.min(ideal + 32, size / 2); stride++) {
            long terms = 0;
            long a = size;
            long b = stride;
            while (b != 0) {
                terms += a / b;
                long rest = a % b;
                a = b;
                b = rest;
            }
            if (a == 1 && terms < bestTerms) {
                best = stride;
                bestTerms = terms;
            }
        }
        return best;
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
