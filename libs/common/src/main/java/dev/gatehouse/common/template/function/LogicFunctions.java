package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Kind;
import dev.gatehouse.common.template.value.Utf8;
import dev.gatehouse.common.template.value.Values;
import org.jspecify.annotations.Nullable;

/** Tests, comparisons and fallbacks. */
final class LogicFunctions {
    private LogicFunctions() {}

    static void register(Registry registry) {
        registry.addVariadic("and", 1, call -> firstOrLast(call, false));
        registry.addVariadic("or", 1, call -> firstOrLast(call, true));
        registry.add("not empty", 1, call -> !Values.isTrue(call.value(0)));
        registry.addVariadic("eq", 2, LogicFunctions::equalsAny);
        registry.add("ne", 2, call -> !equalsAny(call));
        registry.add("lt", 2, LogicFunctions::less);
        registry.add("le", 2, call -> less(call) || equalsAny(call));
        registry.add("gt", 2, call -> !(less(call) || equalsAny(call)));
        registry.add("ge", 2, call -> !less(call));
        registry.add("deepEqual", 2, call -> Values.deepEqual(call.value(0), call.value(1), call.budget()));
        registry.addVariadic(
                "default", 1, call -> call.value(call.count() > 1 && Values.isTrue(call.value(1)) ? 1 : 0));
        registry.addVariadic("coalesce", 0, LogicFunctions::coalesce);
        registry.addVariadic("all", 0, call -> call.from(0).stream().allMatch(Values::isTrue));
        registry.addVariadic("any", 0, call -> call.from(0).stream().anyMatch(Values::isTrue));
        registry.add("ternary", 3, call -> call.value(call.bool(2) ? 0 : 1));
        registry.add("kindOf", 1, call -> Kind.of(call.value(0)).goKind());
        registry.add("kindIs", 2, call -> Kind.of(call.value(1)).goKind().equals(call.string(0)));
        registry.add("fail", 1, call -> {
            throw new ConfigException(call.string(0));
        });
    }

    private static @Nullable Object firstOrLast(Call call, boolean wanted) {
        int index = 0;
        while (index < call.count() - 1 && Values.isTrue(call.value(index)) != wanted) {
            index++;
        }
        return call.value(index);
    }

    private static @Nullable Object coalesce(Call call) {
        return call.from(0).stream().filter(Values::isTrue).findFirst().orElse(null);
    }

    private static boolean equalsAny(Call call) {
        Kind kind = Kind.of(call.value(0));
        for (Object other : call.from(1)) {
            if (kind != Kind.NIL && other != null && (kind != Kind.of(other) || !isComparable(kind))) {
                throw incomparable(call.value(0), other);
            }
            if (Values.deepEqual(call.value(0), other, call.budget())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isComparable(Kind kind) {
        return kind != Kind.LIST && kind != Kind.DICT && kind != Kind.STRUCT;
    }

    private static boolean less(Call call) {
        Object left = call.value(0);
        Object right = call.value(1);
        if (left instanceof Long a && right instanceof Long b) {
            return a < b;
        }
        if (left instanceof Double a && right instanceof Double b) {
            return a < b;
        }
        if (left instanceof String && right instanceof String) {
            return Utf8.compare(call.string(0), call.string(1)) < 0;
        }
        throw incomparable(left, right);
    }

    private static ConfigException incomparable(@Nullable Object left, @Nullable Object right) {
        return new ConfigException("cannot compare " + Kind.of(left).phrase() + " with "
                + Kind.of(right).phrase());
    }
}
