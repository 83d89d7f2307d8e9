package dev.gatehouse.common.rule;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The matchers of one protocol in one rule syntax.
 *
 * @param <M> a compiled matcher
 */
public final class Vocabulary<M> {
    private final Map<String, Function<Call, Expression<M>>> compilers;
    private final Map<String, String> namesBySpelling = new HashMap<>();
    private final Map<String, String> hintsByLowerCaseName = new HashMap<>();

    /**
     * Makes a vocabulary.
     *
     * @param compilers by matcher name. Each gets a call under that name with at least one argument and no empty one,
     *     and may raise a {@link ConfigException}, to which the column is added.
     * @param hints what to say about names that belong elsewhere, such as to the other syntax
     */
    public Vocabulary(Map<String, Function<Call, Expression<M>>> compilers, Map<String, String> hints) {
        this.compilers = Map.copyOf(compilers);
        for (String name : compilers.keySet()) {
            String lower = name.toLowerCase(Locale.ROOT);
            for (String spelling :
                    List.of(name, lower, name.toUpperCase(Locale.ROOT), name.charAt(0) + lower.substring(1))) {
                namesBySpelling.put(spelling, name);
            }
        }
        hints.forEach((name, hint) -> hintsByLowerCaseName.put(name.toLowerCase(Locale.ROOT), hint));
    }

    /** Parses and compiles a rule, or raises a {@link ConfigException} with the column and the cause. */
    public Expression<M> compile(String rule) {
        return RuleParser.parse(rule).replaceLeaves(call -> {
            try {
                return compileCall(call);
            } catch (ConfigException e) {
                throw RuleErrors.at(rule, call.offset(), Objects.requireNonNull(e.getMessage()));
            }
        });
    }

    private Expression<M> compileCall(Call call) {
        String name = namesBySpelling.get(call.name());
        if (name == null) {
            throw new ConfigException("unknown matcher " + call.name() + hint(call.name()));
        }
        if (call.arguments().isEmpty()) {
            throw new ConfigException(name + " needs an argument");
        }
        if (call.arguments().contains("")) {
            throw new ConfigException(name + " has an empty argument");
        }
        return Objects.requireNonNull(compilers.get(name)).apply(new Call(name, call.arguments(), call.offset()));
    }

    private String hint(String unknown) {
        String hint = hintsByLowerCaseName.get(unknown.toLowerCase(Locale.ROOT));
        if (hint != null) {
            return "; " + hint;
        }
        List<String> names = compilers.keySet().stream().sorted().toList();
        String suggestion = Suggestions.didYouMean(unknown, names);
        return suggestion.isEmpty() ? "; the matchers are " + String.join(", ", names) : suggestion;
    }
}
