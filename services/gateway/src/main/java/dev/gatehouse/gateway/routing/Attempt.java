package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.rule.Expression;
import dev.gatehouse.common.rule.http.HttpMatcher;
import dev.gatehouse.common.rule.http.RuleInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How a request fared against the alternative of a rule that it came closest to.
 *
 * @param misses none if the rule matches
 * @param hostHeld whether a matcher that picks hosts held
 * @param pathHeld whether one that picks paths did
 */
record Attempt(List<Miss> misses, boolean hostHeld, boolean pathHeld) {
    /** From the nearest to the farthest. */
    enum Nearness {
        /** Only what looks like a slip of the pen stands in the way. */
        SLIP,
        MATCHED,
        /** The request is at the right host or path, and fails some other condition. */
        CONDITION,
        SAME_HOST,
        /** The rule asks for no host, and for nothing else that the request has. */
        ANY_HOST,
        OTHER_HOST
    }

    private static final Comparator<Attempt> CLOSEST_FIRST = Comparator.<Attempt, Boolean>comparing(
                    attempt -> !attempt.misses.isEmpty())
            .thenComparing(Attempt::nearness)
            .thenComparingInt(attempt -> attempt.misses.size());

    static Attempt of(Expression<HttpMatcher> rule, RuleInput request) {
        return attempt(rule, false, request);
    }

    Nearness nearness() {
        if (misses.isEmpty()) {
            return Nearness.MATCHED;
        } else if (misses.size() == 1 && misses.get(0).slip() != null) {
            return Nearness.SLIP;
        } else if (misses.stream().anyMatch(Miss::wantsOtherHost)) {
            return Nearness.OTHER_HOST;
        } else if ((hostHeld || pathHeld) && misses.stream().noneMatch(Miss::wantsOtherPath)) {
            return Nearness.CONDITION;
        }
        return hostHeld ? Nearness.SAME_HOST : Nearness.ANY_HOST;
    }

    private static Attempt attempt(Expression<HttpMatcher> rule, boolean negated, RuleInput request) {
        if (rule instanceof Expression.Leaf<HttpMatcher> leaf) {
            HttpMatcher matcher = leaf.matcher();
            boolean held = matcher.test(request);
            return new Attempt(
                    held == negated ? List.of(Miss.of(matcher, negated, request)) : List.of(),
                    held && Miss.picksHosts(matcher),
                    held && Miss.picksPaths(matcher));
        } else if (rule instanceof Expression.Not<HttpMatcher> not) {
            return attempt(not.operand(), !negated, request);
        }
        List<Attempt> parts = rule.operands().stream()
                .map(operand -> attempt(operand, negated, request))
                .toList();
        boolean needsAll = (rule instanceof Expression.And) != negated;
        return needsAll ? all(parts) : parts.stream().min(CLOSEST_FIRST).orElseThrow();
    }

    private static Attempt all(List<Attempt> parts) {
        List<Miss> misses = new ArrayList<>();
        parts.forEach(part -> misses.addAll(part.misses));
        return new Attempt(
                misses,
                parts.stream().anyMatch(Attempt::hostHeld),
                parts.stream().anyMatch(Attempt::pathHeld));
    }
}
