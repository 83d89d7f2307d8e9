package dev.gatehouse.common.template.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something inside an action that has a value. */
public sealed interface Expression {
    /** A string, number, boolean or {@code nil}. */
    record Literal(@Nullable Object value) implements Expression {}

    /** The current data, written {@code .}. */
    record Dot() implements Expression {}

    /** The name includes the dollar sign. */
    record Variable(String name) implements Expression {}

    /** {@code target.a.b}. */
    record Fields(Expression target, List<String> names) implements Expression {}

    /** A function call. In a pipeline, the value of the stage before follows these arguments. */
    record Invocation(String function, List<Expression> arguments, int line) implements Expression {}

    /**
     * {@code $a, $b := stage | stage}.
     *
     * @param declares whether the variables are new ({@code :=}), or are assigned ({@code =})
     */
    record Pipeline(List<String> variables, boolean declares, List<Expression> stages, int line)
            implements Expression {}
}
