package dev.gatehouse.common.template.function;

import dev.gatehouse.common.template.function.TemplateFunction.Body;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Where each family registers its functions. */
final class Registry {
    private final Map<String, TemplateFunction> functions = new HashMap<>();

    /** {@code names} holds the name and any aliases, separated by spaces. */
    void add(String names, int minArguments, int maxArguments, Body body) {
        for (String name : names.split(" ", -1)) {
            if (functions.put(name, new TemplateFunction(minArguments, maxArguments, body)) != null) {
                throw new IllegalStateException("two template functions are named " + name);
            }
        }
    }

    void add(String names, int arguments, Body body) {
        add(names, arguments, arguments, body);
    }

    void addVariadic(String names, int minArguments, Body body) {
        add(names, minArguments, TemplateFunction.UNLIMITED, body);
    }

    void addTextual(String names, UnaryOperator<String> conversion) {
        add(names, 1, call -> conversion.apply(call.string(0)));
    }

    Map<String, TemplateFunction> all() {
        return Map.copyOf(functions);
    }
}
