package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import org.jspecify.annotations.Nullable;

/** A function, and how many arguments it takes. A piped value counts as the last argument. */
public record TemplateFunction(int minArguments, int maxArguments, Body body) {
    static final int UNLIMITED = Integer.MAX_VALUE;

    /** Returns a template value, or throws a {@link ConfigException}, to which the name and line are added. */
    @FunctionalInterface
    public interface Body {
        @Nullable
        Object apply(Call call);
    }

    public static TemplateFunction of(int arguments, Body body) {
        return new TemplateFunction(arguments, arguments, body);
    }

    public @Nullable Object invoke(Call call) {
        if (call.count() < minArguments || call.count() > maxArguments) {
            throw new ConfigException("takes " + expected() + ", but got " + call.count());
        }
        Object result = body.apply(call);
        return result instanceof String text ? call.paidText(text) : result;
    }

    private String expected() {
        if (minArguments != maxArguments && maxArguments != UNLIMITED) {
            return minArguments + " to " + maxArguments + " arguments";
        }
        return (maxArguments == UNLIMITED ? "at least " : "")
                + minArguments
                + (minArguments == 1 ? " argument" : " arguments");
    }
}
