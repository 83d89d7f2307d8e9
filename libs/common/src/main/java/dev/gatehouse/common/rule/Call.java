package dev.gatehouse.common.rule;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A matcher as it stands in a rule, such as {@code Host(`example.com`)}.
 *
 * @param offset where its name starts in the rule
 */
public record Call(String name, List<String> arguments, int offset) {
    public Call {
        arguments = List.copyOf(arguments);
    }

    public String argument(int index) {
        return arguments.get(index);
    }

    public Call withArguments(String... others) {
        return new Call(name, List.of(others), offset);
    }

    /** The call in rule syntax. It parses back to the same arguments, so no argument can add syntax. */
    @Override
    public String toString() {
        return arguments.stream().map(StringLiterals::quote).collect(Collectors.joining(", ", name + "(", ")"));
    }
}
