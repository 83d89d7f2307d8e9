package dev.gatehouse.common.template;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Dict;
import dev.gatehouse.common.template.value.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a {@code range} visits: the items of a list, the entries of a dict, or the numbers below an integer. */
record RangeItems(long count, IntFunction<Object> key, IntFunction<@Nullable Object> value) {
    static RangeItems of(@Nullable Object source, int variables, Budget budget) {
        if (source instanceof List<?> list) {
            return new RangeItems(list.size(), Long::valueOf, list::get);
        }
        if (source instanceof Dict dict) {
            // Copies, because the loop may change the dict.
            budget.spend(dict.entries().size());
            List<String> keys = new ArrayList<>(dict.entries().keySet());
            List<@Nullable Object> values = new ArrayList<>(dict.entries().values());
            return new RangeItems(keys.size(), keys::get, values::get);
        }
        if (source instanceof Long count) {
            if (variables > 1) {
                throw new ConfigException("a range over an integer sets one variable, not two");
            }
            return new RangeItems(count, Long::valueOf, Long::valueOf);
        }
        if (source == null) {
            return new RangeItems(0, Long::valueOf, Long::valueOf);
        }
        throw new ConfigException("cannot range over " + Kind.of(source).phrase()
                + (source instanceof String ? "; splitList makes a list of it, and atoi a number" : ""));
    }
}
