package dev.gatehouse.gateway.routing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a request goes where it goes.
 *
 * @param winner null if the answer is 404
 * @param nearMisses at most {@link #MAX_NEAR_MISSES}, the nearest first
 * @param unlisted how many other routes there are
 */
public record Explanation<T>(@Nullable Route<T> winner, List<NearMiss<T>> nearMisses, int unlisted) {
    public static final int MAX_NEAR_MISSES = 5;

    /** A route that did not get the request, with the reason in words that can follow its name and a colon. */
    public record NearMiss<T>(Route<T> route, String reason) {}
}
