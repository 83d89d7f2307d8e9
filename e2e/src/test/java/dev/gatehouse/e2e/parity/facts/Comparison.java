package dev.gatehouse.e2e.parity.facts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares the two sides, case after case, and remembers which declared differences it has met. */
public final class Comparison {
    private static final String ANYTHING = "<any>";

    private final List<Allowance> general;
    private final Set<Allowance> generalMet = new HashSet<>();

    /** One entry of a {@link Difference}. */
    private record Allowance(
            String row,
            String keys,
            @Nullable String traefik,
            @Nullable String gatehouse) {
        boolean covers(String key, @Nullable String reference) {
            return key.matches(Pattern.quote(keys).replace("*", "\\E.*\\Q")) && matches(traefik, reference);
        }

        String gone() {
            return "  %s: declared to differ (%s), but does not".formatted(keys, row);
        }
    }

    /** The general differences may show in any case. */
    public Comparison(List<Difference> general) {
        this.general = allowances(general);
    }

    /** One line for each expectation that the facts do not meet. */
    public static List<String> unmet(Map<String, @Nullable String> expected, Facts facts) {
        return expected.entrySet().stream()
                .filter(each -> !matches(each.getValue(), facts.asMap().get(each.getKey())))
                .map(each -> "  %s: the case expects %s, but it is %s"
                        .formatted(
                                each.getKey(),
                                quoted(each.getValue() == null ? null : Facts.shown(each.getValue())),
                                quoted(facts.asMap().get(each.getKey()))))
                .toList();
    }

    /** One line for each fact that differs undeclared, and for each declared difference that is gone. */
    public List<String> problems(Facts reference, Facts subject, List<Difference> declared) {
        List<Allowance> own = allowances(declared);
        Set<Allowance> unseen = new LinkedHashSet<>(own);
        List<String> problems = new ArrayList<>();
        Set<String> keys = new LinkedHashSet<>(reference.asMap().keySet());
        keys.addAll(subject.asMap().keySet());
        for (String key : keys) {
            String wanted = reference.asMap().get(key);
            String got = subject.asMap().get(key);
            if (Objects.equals(wanted, got)) {
                continue;
            }
            Allowance here = firstCovering(own, key, wanted);
            Allowance allowance = here == null ? firstCovering(general, key, wanted) : here;
            unseen.remove(allowance);
            if (allowance == null || !matches(allowance.gatehouse, got)) {
                String note = allowance == null ? "" : " (declared: " + quoted(allowance.gatehouse) + ")";
                problems.add("  %s: %s -> %s%s".formatted(key, quoted(wanted), quoted(got), note));
            } else if (here == null) {
                generalMet.add(allowance);
            }
        }
        unseen.forEach(allowance -> problems.add(allowance.gone()));
        return problems;
    }

    /** One line for each general difference that no case has shown so far. */
    public List<String> generalDifferencesNotMet() {
        return general.stream()
                .filter(each -> !generalMet.contains(each))
                .map(Allowance::gone)
                .toList();
    }

    private static @Nullable Allowance firstCovering(Collection<Allowance> all, String key, @Nullable String wanted) {
        return all.stream().filter(each -> each.covers(key, wanted)).findFirst().orElse(null);
    }

    private static List<Allowance> allowances(List<Difference> differences) {
        List<Allowance> all = new ArrayList<>();
        for (Difference difference : differences) {
            difference
                    .gatehouse()
                    .forEach((keys, value) -> all.add(new Allowance(
                            difference.row(), keys, difference.traefik().getOrDefault(keys, ANYTHING), value)));
        }
        return all;
    }

    private static boolean matches(@Nullable String expected, @Nullable String fact) {
        return expected == null
                ? fact == null
                : expected.equals(ANYTHING) || Facts.shown(expected).equals(fact);
    }

    private static String quoted(@Nullable String value) {
        return value == null ? "absent" : "'" + value + "'";
    }
}
