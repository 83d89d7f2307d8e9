package dev.gatehouse.gateway.service.balance;

import dev.gatehouse.common.url.WireText;
import java.util.List;

/**
 * Highest random weight: a client goes to the member that scores highest for its address, so it moves only when that
 * member leaves or a better one comes. The score is Traefik's, and both send a client to the same member.
 */
public final class Rendezvous implements Strategy {
    private static final long FNV_BASIS = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    @Override
    public Choice among(List<? extends Member<?>> members) {
        String[] names =
                members.stream().map(each -> WireText.toWire(each.name())).toArray(String[]::new);
        int[] weights = members.stream().mapToInt(Member::weight).toArray();
        return client -> {
            long clientHash = fnv1a(FNV_BASIS, client);
            int best = 0;
            double highest = 0;
            for (int i = 0; i < names.length; i++) {
                double score = weights[i] / -Math.log(fraction(fnv1a(clientHash, names[i])));
                if (score > highest) {
                    highest = score;
                    best = i;
                }
            }
            return best;
        };
    }

    private static long fnv1a(long start, String bytes) {
        long hash = start;
        for (int i = 0; i < bytes.length(); i++) {
            hash = (hash ^ bytes.charAt(i)) * FNV_PRIME;
        }
        return hash;
    }

    /** An unsigned hash as a number between 0 and 1. */
    private static double fraction(long hash) {
        return (hash >>> 1) * 0x1p-63;
    }
}
