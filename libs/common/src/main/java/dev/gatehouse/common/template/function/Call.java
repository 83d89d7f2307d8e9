package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Dict;
import dev.gatehouse.common.template.value.Kind;
import dev.gatehouse.common.template.value.Printer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a function gets: its arguments, checked for their type as it reads them, and the rendering's budget. */
public final class Call {
    private final List<?> arguments;
    private final Budget budget;
    private final UnaryOperator<String> environment;

    public Call(List<?> arguments, Budget budget, UnaryOperator<String> environment) {
        this.arguments = arguments;
        this.budget = budget;
        this.environment = environment;
    }

    public int count() {
        return arguments.size();
    }

    public Budget budget() {
        return budget;
    }

    public @Nullable Object value(int index) {
        return arguments.get(index);
    }

    /** The arguments from {@code index} on. */
    public List<?> from(int index) {
        return arguments.subList(index, arguments.size());
    }

    public String string(int index) {
        if (value(index) instanceof String text) {
            return paidText(text);
        }
        throw wrongType(index, "a string");
    }

    public long integer(int index) {
        if (value(index) instanceof Long number) {
            return number;
        }
        // Go converts a constant such as 1e3.
        if (value(index) instanceof Double number && number.doubleValue() == (double) number.longValue()) {
            return number.longValue();
        }
        throw wrongType(index, "an integer" + (value(index) instanceof String ? " (atoi converts a string)" : ""));
    }

    public boolean bool(int index) {
        if (value(index) instanceof Boolean flag) {
            return flag;
        }
        throw wrongType(index, "a boolean");
    }

    public List<?> list(int index) {
        if (value(index) instanceof List<?> list) {
            return list;
        }
        throw wrongType(index, "a list");
    }

    /** Nil is an empty dict, as in Go. */
    public Dict dict(int index) {
        if (value(index) == null) {
            return new Dict();
        }
        if (value(index) instanceof Dict dict) {
            return dict;
        }
        throw wrongType(index, "a dict");
    }

    /** Any value, as it would be printed. */
    public String print(@Nullable Object value) {
        return paidText(Printer.toText(value, budget));
    }

    /** A list of these items, paid for from the budget. */
    public List<@Nullable Object> newList(Collection<?> items) {
        Budget.checkItems(items.size());
        budget.spend(items.size());
        return new ArrayList<>(items);
    }

    /** The variable's value, or "" if it is unset. */
    String environment(String name) {
        return environment.apply(name);
    }

    Printer printer() {
        return new Printer(budget);
    }

    String paidText(String text) {
        Budget.checkText(text.length());
        budget.spendBulk(text.length());
        return text;
    }

    ConfigException wrongType(int index, String wanted) {
        return new ConfigException(
                "argument " + (index + 1) + " is " + Kind.of(value(index)).phrase() + ", but must be " + wanted);
    }
}
