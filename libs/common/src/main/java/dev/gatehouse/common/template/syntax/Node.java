package dev.gatehouse.common.template.syntax;

import dev.gatehouse.common.template.syntax.Expression.Pipeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of text, an action, or a block of them. */
public sealed interface Node {
    /** Copied to the output; starts on {@code line}. */
    record Text(String text, int line) implements Node {}

    /** Prints its value, unless it sets a variable. */
    record Action(Pipeline pipeline) implements Node {}

    /** {@code if} or {@code with}, and the chain of {@code else if} or {@code else with} after it. */
    record Choice(List<Branch> branches, List<Node> otherwise) implements Node {}

    /** One arm of a {@link Choice}. That of a {@code with} moves the dot to the value of its condition. */
    record Branch(Pipeline condition, boolean movesDot, List<Node> body) {}

    /** {@code otherwise} runs if there is nothing to range over. */
    record Range(Pipeline pipeline, List<Node> body, List<Node> otherwise) implements Node {}

    /** {@code template}, or the call that a {@code block} leaves in its place. */
    record Include(String name, @Nullable Pipeline data, int line) implements Node {}

    /** Leaves the body of the innermost {@code range}. */
    enum Jump implements Node {
        BREAK,
        CONTINUE
    }
}
