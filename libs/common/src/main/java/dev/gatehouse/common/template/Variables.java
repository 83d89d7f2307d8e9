package dev.gatehouse.common.template;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables of one running template, innermost last. */
final class Variables {
    private final List<String> names = new ArrayList<>();
    private final List<@Nullable Object> values = new ArrayList<>();

    Variables(@Nullable Object data) {
        declare("$", data);
    }

    void declare(String name, @Nullable Object value) {
        names.add(name);
        values.add(value);
    }

    void assign(String name, @Nullable Object value) {
        values.set(find(name), value);
    }

    @Nullable
    Object get(String name) {
        return values.get(find(name));
    }

    /** A mark for {@link #closeScope}. */
    int openScope() {
        return names.size();
    }

    void closeScope(int mark) {
        names.subList(mark, names.size()).clear();
        values.subList(mark, values.size()).clear();
    }

    private int find(String name) {
        int index = names.lastIndexOf(name);
        if (index < 0) {
            throw new ConfigException("the variable " + name + " is not declared here; := declares one");
        }
        return index;
    }
}
