package dev.gatehouse.common.template.value;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a string of bounded length from text and from values, which it prints as Go's {@code fmt} does. */
public final class Printer {
    private final StringBuilder out = new StringBuilder();
    private final Budget budget;

    public Printer(Budget budget) {
        this.budget = budget;
    }

    /** {@code %v}. */
    public static String toText(@Nullable Object value, Budget budget) {
        if (value instanceof String || value instanceof Long) {
            return value.toString();
        }
        return new Printer(budget).value(value).toString();
    }

    public Printer text(String text) {
        return text(text, 0, text.length());
    }

    public Printer text(String text, int from, int to) {
        Budget.checkText((long) out.length() + to - from);
        budget.spendBulk(to - from);
        out.append(text, from, to);
        return this;
    }

    public Printer value(@Nullable Object value) {
        format(value, Directive.PLAIN);
        return this;
    }

    void format(@Nullable Object value, Directive directive) {
        if (directive.verb() == 'T') {
            text(directive.pad(Kind.of(value).goType()));
        } else if (value != null) {
            nested(value, directive, 0);
        } else if (directive.verb() == 'v') {
            text(directive.pad("<nil>"));
        } else {
            text("%!" + Character.toString(directive.verb()) + "(<nil>)");
        }
    }

    private void nested(@Nullable Object value, Directive directive, int depth) {
        budget.visit(depth);
        directive.requireSupported(value);
        if (value == null) {
            text("<nil>");
        } else if (value instanceof List<?> list) {
            items("[", list, "]", directive, depth);
        } else if (value instanceof Struct struct) {
            items("{", struct.fields().values(), "}", directive, depth);
        } else if (value instanceof Dict dict) {
            entries(dict, directive, depth);
        } else {
            scalar(value, directive);
        }
    }

    private void items(String open, Collection<?> items, String close, Directive directive, int depth) {
        text(open);
        String separator = "";
        for (Object item : items) {
            text(separator).nested(item, directive, depth + 1);
            separator = " ";
        }
        text(close);
    }

    private void entries(Dict dict, Directive directive, int depth) {
        text("map[");
        String separator = "";
        for (Map.Entry<String, @Nullable Object> entry : dict.entries().entrySet()) {
            text(separator).scalar(entry.getKey(), directive);
            text(":").nested(entry.getValue(), directive, depth + 1);
            separator = " ";
        }
        text("]");
    }

    private void scalar(Object value, Directive directive) {
        if (value instanceof Double) {
            // Exact decimal arithmetic is slow next to everything else that counts as a step.
            budget.spend(20L + Math.max(directive.precision(), 0));
        }
        String formatted = directive.format(value);
        if (formatted != null) {
            text(formatted);
            return;
        }
        text("%!" + Character.toString(directive.verb()) + "(" + Kind.of(value).goType() + "=");
        scalar(value, directive.natural(value));
        text(")");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
