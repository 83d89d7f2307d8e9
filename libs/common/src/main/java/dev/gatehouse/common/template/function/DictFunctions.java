package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Budget;
import dev.gatehouse.common.template.value.Dict;
import dev.gatehouse.common.template.value.Kind;
import dev.gatehouse.common.template.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Builds, reads and changes dicts. {@code set}, {@code unset} and the merges change their first argument. */
final class DictFunctions {
    private DictFunctions() {}

    static void register(Registry registry) {
        registry.addVariadic("dict", 0, DictFunctions::dict);
        registry.add("get", 2, call -> hasKey(call) ? call.dict(0).index(call.string(1)) : "");
        registry.add("hasKey", 2, DictFunctions::hasKey);
        registry.add("set", 3, DictFunctions::set);
        registry.add("unset", 2, DictFunctions::unset);
        registry.addVariadic("keys", 0, DictFunctions::keys);
        registry.add("values", 1, call -> call.newList(call.dict(0).entries().values()));
        registry.addVariadic("pluck", 1, DictFunctions::pluck);
        registry.addVariadic("pick", 1, DictFunctions::pick);
        registry.addVariadic("omit", 1, DictFunctions::omit);
        registry.addVariadic("dig", 3, DictFunctions::dig);
        registry.addVariadic("merge mustMerge", 1, call -> merge(call, false));
        registry.addVariadic("mergeOverwrite mustMergeOverwrite", 1, call -> merge(call, true));
        registry.add("deepCopy mustDeepCopy", 1, call -> Values.copyOf(call.value(0), call.budget()));
    }

    private static Dict dict(Call call) {
        Dict dict = new Dict();
        for (int i = 0; i < call.count(); i += 2) {
            dict.entries().put(call.print(call.value(i)), i + 1 < call.count() ? call.value(i + 1) : "");
        }
        return dict;
    }

    private static boolean hasKey(Call call) {
        return call.dict(0).entries().containsKey(call.string(1));
    }

    private static Dict set(Call call) {
        if (!(call.value(0) instanceof Dict dict)) {
            throw call.wrongType(0, "a dict");
        }
        dict.entries().put(call.string(1), call.value(2));
        return dict;
    }

    private static Dict unset(Call call) {
        Dict dict = call.dict(0);
        dict.entries().remove(call.string(1));
        return dict;
    }

    private static List<?> keys(Call call) {
        List<@Nullable Object> keys = new ArrayList<>();
        for (int i = 0; i < call.count(); i++) {
            keys.addAll(call.newList(call.dict(i).entries().keySet()));
        }
        return call.newList(keys);
    }

    private static List<?> pluck(Call call) {
        String key = call.string(0);
        List<@Nullable Object> found = new ArrayList<>();
        for (int i = 1; i < call.count(); i++) {
            if (call.dict(i).entries().containsKey(key)) {
                found.add(call.dict(i).index(key));
            }
        }
        return found;
    }

    private static Dict pick(Call call) {
        Dict source = call.dict(0);
        Dict picked = new Dict();
        for (int i = 1; i < call.count(); i++) {
            String key = call.string(i);
            if (source.entries().containsKey(key)) {
                picked.entries().put(key, source.index(key));
            }
        }
        return picked;
    }

    private static Dict omit(Call call) {
        Dict rest = new Dict();
        call.budget().spend(call.dict(0).entries().size());
        rest.entries().putAll(call.dict(0).entries());
        for (int i = 1; i < call.count(); i++) {
            rest.entries().remove(call.string(i));
        }
        return rest;
    }

    /** {@code dig KEY... FALLBACK DICT}. */
    private static @Nullable Object dig(Call call) {
        int fallback = call.count() - 2;
        Object found = call.dict(fallback + 1);
        for (int i = 0; i < fallback; i++) {
            if (!(found instanceof Dict dict)) {
                throw new ConfigException(
                        "key " + i + " leads to " + Kind.of(found).phrase() + ", not to a dict");
            }
            if (!dict.entries().containsKey(call.string(i))) {
                return call.value(fallback);
            }
            found = dict.index(call.string(i));
        }
        return found;
    }

    private static Dict merge(Call call, boolean overwrite) {
        Dict target = call.dict(0);
        for (int i = 1; i < call.count(); i++) {
            merge(target, call.dict(i), overwrite, call.budget(), 0);
        }
        return target;
    }

    private static void merge(Dict target, Dict source, boolean overwrite, Budget budget, int depth) {
        // A copy, because the source may be the target or lie inside it.
        for (Map.Entry<String, @Nullable Object> entry : new TreeMap<>(source.entries()).entrySet()) {
            budget.visit(depth);
            Object present = target.entries().get(entry.getKey());
            Object offered = entry.getValue();
            if (present instanceof Dict inner && offered instanceof Dict other) {
                merge(inner, other, overwrite, budget, depth + 1);
            } else if (overwrite || (offered != null && !Values.isTrue(present))) {
                target.entries().put(entry.getKey(), offered);
            }
        }
    }
}
