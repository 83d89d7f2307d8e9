package dev.gatehouse.common.template;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.template.function.Call;
import dev.gatehouse.common.template.function.Functions;
import dev.gatehouse.common.template.syntax.Expression;
import dev.gatehouse.common.template.syntax.Expression.Fields;
import dev.gatehouse.common.template.syntax.Expression.Invocation;
import dev.gatehouse.common.template.syntax.Expression.Literal;
import dev.gatehouse.common.template.syntax.Expression.Pipeline;
import dev.gatehouse.common.template.syntax.Expression.Variable;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Dict;
import dev.gatehouse.common.template.value.Kind;
import dev.gatehouse.common.template.value.Struct;
import dev.gatehouse.common.template.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Computes the values of pipelines. */
final class Evaluator {
    /** If one of these gives a value that is not empty, an unset variable among its arguments did no harm. */
    private static final Set<String> FALLBACKS = Set.of("default", "coalesce", "or", "ternary");

    /** What an expression sees. */
    record Scope(@Nullable Object dot, Variables variables) {
        Scope withDot(@Nullable Object newDot) {
            return new Scope(newDot, variables);
        }
    }

    private final String source;
    private final Functions functions;
    private final Environment environment;
    private final Budget budget;

    Evaluator(String source, Functions functions, Environment environment, Budget budget) {
        this.source = source;
        this.functions = functions;
        this.environment = environment;
        this.budget = budget;
    }

    /** Also sets the pipeline's variables. */
    @Nullable
    Object pipeline(Pipeline pipeline, Scope scope) {
        int misses = environment.mark();
        Object value = null;
        List<?> piped = List.of();
        for (Expression stage : pipeline.stages()) {
            if (stage instanceof Invocation call) {
                value = invoke(call, piped, scope);
                if (FALLBACKS.contains(call.function()) && Values.isTrue(value)) {
                    environment.excuseSince(misses);
                }
            } else {
                value = evaluate(stage, scope);
            }
            piped = Collections.singletonList(value);
        }
        for (String name : pipeline.variables()) {
            if (pipeline.declares()) {
                scope.variables().declare(name, value);
            } else {
                scope.variables().assign(name, value);
            }
        }
        return value;
    }

    private @Nullable Object evaluate(Expression expression, Scope scope) {
        budget.spend(1);
        if (expression instanceof Literal literal) {
            return literal.value();
        }
        if (expression instanceof Variable variable) {
            return scope.variables().get(variable.name());
        }
        if (expression instanceof Fields fields) {
            Object value = evaluate(fields.target(), scope);
            for (String name : fields.names()) {
                value = field(value, name);
            }
            return value;
        }
        if (expression instanceof Invocation call) {
            return invoke(call, List.of(), scope);
        }
        return expression instanceof Pipeline inner ? pipeline(inner, scope) : scope.dot();
    }

    private @Nullable Object field(@Nullable Object owner, String name) {
        budget.spend(1);
        if (owner == null) {
            return null;
        }
        if (owner instanceof Dict dict) {
            return dict.entries().get(name);
        }
        if (!(owner instanceof Struct struct)) {
            throw new ConfigException(
                    "cannot read ." + name + " from " + Kind.of(owner).phrase());
        }
        if (!struct.fields().containsKey(name)) {
            Set<String> known = struct.fields().keySet();
            throw new ConfigException("there is no field ." + name + "; the data has "
                    + (known.isEmpty() ? "none" : "." + String.join(", .", known)));
        }
        return struct.fields().get(name);
    }

    private @Nullable Object invoke(Invocation call, List<?> piped, Scope scope) {
        budget.spend(1);
        String name = call.function();
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            Object value = evaluate(argument, scope);
            if (name.equals(Values.isTrue(value) ? "or" : "and")) {
                return value;
            }
            arguments.add(value);
        }
        arguments.addAll(piped);
        Location location = new Location(source, call.line());
        try {
            return functions.get(name).invoke(new Call(arguments, budget, key -> environment.read(key, location)));
        } catch (ConfigException fault) {
            throw new ConfigException(location, name + ": " + fault.getMessage());
        }
    }
}
