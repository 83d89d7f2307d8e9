package dev.gatehouse.common.template;

import dev.gatehouse.common.template.function.Functions;
import dev.gatehouse.common.template.function.TemplateFunction;

/** The delimiters and the functions of one kind of template. */
public record TemplateOptions(String open, String close, Functions functions) {
    public static final TemplateOptions DEFAULT = new TemplateOptions("{{", "}}", Functions.STANDARD);

    public TemplateOptions {
        if (open.isEmpty() || close.isEmpty()) {
            throw new IllegalArgumentException("a delimiter is empty");
        }
    }

    public TemplateOptions withDelimiters(String newOpen, String newClose) {
        return new TemplateOptions(newOpen, newClose, functions);
    }

    /** Adds a function, or replaces the one of that name. */
    public TemplateOptions withFunction(String name, TemplateFunction function) {
        return new TemplateOptions(open, close, functions.with(name, function));
    }
}
