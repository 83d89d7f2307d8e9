package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.rule.http.RuleInput;
import dev.gatehouse.gateway.routing.Attempt.Nearness;
import dev.gatehouse.gateway.routing.Explanation.NearMiss;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Picks the few routes whose loss is worth telling, and words the reason. */
final class Explainer {
    private static final int MAX_MISSES_PER_ROUTE = 3;

    private record Loser<T>(Route<T> route, Attempt attempt) {}

    private Explainer() {}

    static <T> Explanation<T> explain(List<Route<T>> routes, @Nullable Route<T> winner, RuleInput request) {
        Map<Nearness, List<Loser<T>>> losers = new EnumMap<>(Nearness.class);
        boolean winnerPassed = false;
        for (Route<T> route : routes) {
            Attempt attempt = Attempt.of(route.rule().expression(), request);
            if (!winnerPassed && attempt.misses().isEmpty()) {
                winnerPassed = true;
            } else {
                losers.computeIfAbsent(attempt.nearness(), unused -> new ArrayList<>())
                        .add(new Loser<>(route, attempt));
            }
        }
        List<NearMiss<T>> listed = new ArrayList<>();
        losers.forEach((nearness, group) -> {
            int room = Explanation.MAX_NEAR_MISSES - listed.size();
            if (isWorthListing(nearness, group.size() <= room, winner == null && listed.isEmpty())) {
                group.stream()
                        .limit(room)
                        .forEach(loser -> listed.add(new NearMiss<>(loser.route(), reason(loser, winner, request))));
            }
        });
        return new Explanation<>(winner, List.copyOf(listed), routes.size() - listed.size() - (winner == null ? 0 : 1));
    }

    /** Far routes are listed all or not at all, because a sample of thousands would point at nothing. */
    private static boolean isWorthListing(Nearness nearness, boolean allFit, boolean nothingElseToSay) {
        return switch (nearness) {
            case SLIP, MATCHED, CONDITION -> true;
            case SAME_HOST, ANY_HOST -> allFit;
            case OTHER_HOST -> allFit && nothingElseToSay;
        };
    }

    private static <T> String reason(Loser<T> loser, @Nullable Route<T> winner, RuleInput request) {
        List<Miss> misses = loser.attempt().misses();
        if (winner != null && misses.isEmpty()) {
            return outranked(loser.route(), winner);
        }
        int untold = misses.size() - MAX_MISSES_PER_ROUTE;
        return misses.stream()
                .limit(MAX_MISSES_PER_ROUTE)
                .map(miss -> miss.describe(request))
                .collect(Collectors.joining("; ", "", untold > 0 ? "; and " + untold + " more" : ""));
    }

    private static String outranked(Route<?> route, Route<?> winner) {
        if (route.priority() < winner.priority()) {
            return "matches too, but its priority " + route.priority() + " is below the " + winner.priority() + " of "
                    + winner.name();
        }
        return "matches too, with the same priority " + route.priority() + ", but " + winner.name() + " comes first by "
                + (route.provider().equals(winner.provider()) ? "name" : "providers.precedence, then name");
    }
}
