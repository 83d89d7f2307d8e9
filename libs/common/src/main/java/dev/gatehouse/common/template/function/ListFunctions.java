package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Builds and searches lists. None changes the list that it is given. */
final class ListFunctions {
    private ListFunctions() {}

    static void register(Registry registry) {
        registry.addVariadic("list tuple", 0, call -> call.newList(call.from(0)));
        registry.add(
                "first mustFirst",
                1,
                call -> call.list(0).isEmpty() ? null : call.list(0).get(0));
        registry.add("last mustLast", 1, call -> last(call.list(0)));
        registry.add("rest mustRest", 1, call -> withoutEnds(call, 1, 0));
        registry.add("initial mustInitial", 1, call -> withoutEnds(call, 0, 1));
        registry.add(
                "append push mustAppend mustPush",
                2,
                call -> insert(call, call.list(0).size()));
        registry.add("prepend mustPrepend", 2, call -> insert(call, 0));
        registry.addVariadic("concat", 0, ListFunctions::concat);
        registry.add("reverse mustReverse", 1, ListFunctions::reverse);
        registry.add("uniq mustUniq", 1, ListFunctions::unique);
        registry.add("compact mustCompact", 1, call -> filter(call, Values::isTrue));
        registry.addVariadic(
                "without mustWithout", 1, call -> filter(call, item -> !contains(call, call.from(1), item)));
        registry.add("has mustHas", 2, call -> call.value(1) != null && contains(call, call.list(1), call.value(0)));
        registry.add("chunk mustChunk", 2, ListFunctions::chunk);
    }

    private static @Nullable Object last(List<?> list) {
        return list.isEmpty() ? null : list.get(list.size() - 1);
    }

    private static List<?> withoutEnds(Call call, int front, int back) {
        List<?> list = call.list(0);
        return list.isEmpty() ? list : call.newList(list.subList(front, list.size() - back));
    }

    /** Paid as a bulk copy, so that a loop can build a list of thousands of items one by one. */
    private static List<?> insert(Call call, int position) {
        List<?> list = call.list(0);
        Budget.checkItems(list.size() + 1L);
        call.budget().spendBulk(list.size());
        List<@Nullable Object> longer = new ArrayList<>(list.size() + 1);
        longer.addAll(list);
        longer.add(position, call.value(1));
        return longer;
    }

    private static List<?> concat(Call call) {
        List<@Nullable Object> all = new ArrayList<>();
        for (int i = 0; i < call.count(); i++) {
            Budget.checkItems((long) all.size() + call.list(i).size());
            all.addAll(call.list(i));
        }
        return call.newList(all);
    }

    private static List<?> reverse(Call call) {
        List<?> copy = call.newList(call.list(0));
        Collections.reverse(copy);
        return copy;
    }

    private static List<?> unique(Call call) {
        Set<Object> scalars = new HashSet<>();
        List<@Nullable Object> others = new ArrayList<>();
        return filter(
                call,
                item -> (item instanceof String || item instanceof Long)
                        ? scalars.add(item)
                        : !contains(call, others, item) && others.add(item));
    }

    private static List<?> filter(Call call, Predicate<@Nullable Object> kept) {
        List<@Nullable Object> copy = call.newList(call.list(0));
        copy.removeIf(kept.negate());
        return copy;
    }

    private static boolean contains(Call call, List<?> list, @Nullable Object wanted) {
        return list.stream().anyMatch(item -> Values.deepEqual(item, wanted, call.budget()));
    }

    private static List<?> chunk(Call call) {
        int size = (int) Math.min(Math.max(call.integer(0), 0), Budget.MAX_ITEMS);
        if (size == 0) {
            throw new ConfigException("the size must be at least 1");
        }
        List<?> list = call.list(1);
        List<List<?>> chunks = new ArrayList<>();
        for (int start = 0; start < list.size(); start += size) {
            chunks.add(call.newList(list.subList(start, Math.min(start + size, list.size()))));
        }
        return call.newList(chunks);
    }
}
