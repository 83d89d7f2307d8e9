package dev.gatehouse.common.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A rule as a tree.
 *
 * @param <M> what stands at the leaves: a {@link Call} as written, or a compiled matcher
 */
public sealed interface Expression<M> {
    /** One matcher. */
    record Leaf<M>(M matcher) implements Expression<M> {}

    /** The {@code !} operator. */
    record Not<M>(Expression<M> operand) implements Expression<M> {}

    /** A run of {@code &&}, kept flat so that a long rule makes no deep tree. */
    record And<M>(List<Expression<M>> operands) implements Expression<M> {}

    /** A run of {@code ||}. */
    record Or<M>(List<Expression<M>> operands) implements Expression<M> {}

    static <M> Expression<M> allOf(List<Expression<M>> operands) {
        return operands.size() == 1 ? operands.get(0) : new And<>(List.copyOf(operands));
    }

    static <M> Expression<M> anyOf(List<Expression<M>> operands) {
        return operands.size() == 1 ? operands.get(0) : new Or<>(List.copyOf(operands));
    }

    /** Evaluates from the left, as far as needed, without allocating. */
    static <S, M extends Predicate<S>> boolean holds(Expression<M> expression, S input) {
        if (expression instanceof Leaf<M> leaf) {
            return leaf.matcher().test(input);
        } else if (expression instanceof And<M> and) {
            return !anyGives(false, and.operands(), input);
        } else if (expression instanceof Or<M> or) {
            return anyGives(true, or.operands(), input);
        }
        return !holds(((Not<M>) expression).operand(), input);
    }

    /** The same tree with each leaf replaced. */
    default <N> Expression<N> replaceLeaves(Function<M, Expression<N>> replacement) {
        if (this instanceof Leaf<M> leaf) {
            return replacement.apply(leaf.matcher());
        } else if (this instanceof Not<M> not) {
            return new Not<>(not.operand().replaceLeaves(replacement));
        }
        List<Expression<N>> replaced = new ArrayList<>(operands().size());
        for (Expression<M> operand : operands()) {
            replaced.add(operand.replaceLeaves(replacement));
        }
        return this instanceof And ? allOf(replaced) : anyOf(replaced);
    }

    /** The operands of {@code &&} or {@code ||}; none for any other node. */
    default List<Expression<M>> operands() {
        return List.of();
    }

    /** Every matcher, from the left. */
    default List<M> matchers() {
        List<M> found = new ArrayList<>();
        collect(this, false, true, found);
        return found;
    }

    /** The matchers that the rule asks to hold: those under no {@code !}, or under an even number. */
    default List<M> affirmedMatchers() {
        List<M> found = new ArrayList<>();
        collect(this, false, false, found);
        return found;
    }

    private static <M> void collect(Expression<M> expression, boolean negated, boolean negatedToo, List<M> found) {
        if (expression instanceof Leaf<M> leaf && (negatedToo || !negated)) {
            found.add(leaf.matcher());
        } else if (expression instanceof Not<M> not) {
            collect(not.operand(), !negated, negatedToo, found);
        }
        for (Expression<M> operand : expression.operands()) {
            collect(operand, negated, negatedToo, found);
        }
    }

    private static <S, M extends Predicate<S>> boolean anyGives(boolean result, List<Expression<M>> operands, S input) {
        for (int i = 0; i < operands.size(); i++) {
            if (holds(operands.get(i), input) == result) {
                return true;
            }
        }
        return false;
    }
}
