package dev.gatehouse.common.rule.http;

import dev.gatehouse.common.config.RuleSyntax;
import dev.gatehouse.common.rule.Expression;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The compiled rule of an HTTP router. It is immutable, and safe on any thread. */
public record HttpRule(String text, RuleSyntax syntax, Expression<HttpMatcher> expression) {
    /** Compiles a rule, or raises a {@code ConfigException} with the column and the cause. */
    public static HttpRule parse(String text, RuleSyntax syntax) {
        return new HttpRule(
                text, syntax, (syntax == RuleSyntax.V2 ? V2Matchers.VOCABULARY : V3Matchers.VOCABULARY).compile(text));
    }

    public boolean matches(RuleInput request) {
        return Expression.holds(expression, request);
    }

    /**
     * The names that TLS options and certificates apply to: the arguments of the {@code Host} matchers that are not
     * negated, in lower case and each once. Wildcards, {@code *} among them, stay as written.
     */
    public List<String> hostNames() {
        Set<String> names = new LinkedHashSet<>();
        for (HttpMatcher matcher : expression.affirmedMatchers()) {
            if (matcher.call().name().equals("Host")) {
                names.add(matcher.call().argument(0).toLowerCase(Locale.ROOT));
            }
        }
        return List.copyOf(names);
    }

    /** A sentence about each matcher that is valid but almost surely a mistake. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (HttpMatcher matcher : expression.matchers()) {
            Pitfalls.of(matcher, syntax).ifPresent(pitfall -> warnings.add(matcher.call() + " " + pitfall));
        }
        return warnings;
    }
}
