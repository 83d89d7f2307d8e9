package dev.gatehouse.common.template.value;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A template value is null, a {@link Boolean}, {@link Long}, {@link Double}, {@link Complex}, {@link String},
 * {@link List}, {@link Dict} or {@link Struct}. Only a dict ever changes.
 */
public final class Values {
    private Values() {}

    /** A deep copy, with Java's other numbers, collections and maps turned into template values. */
    public static @Nullable Object copyOf(@Nullable Object value, Budget budget) {
        return copy(value, budget, 0);
    }

    private static @Nullable Object copy(@Nullable Object value, Budget budget, int depth) {
        budget.visit(depth);
        if (value instanceof Collection<?> items) {
            List<@Nullable Object> list = new ArrayList<>(items.size());
            items.forEach(item -> list.add(copy(item, budget, depth + 1)));
            return list;
        }
        if (value instanceof Struct struct) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            copyEntries(struct.fields(), fields, budget, depth);
            return new Struct(fields);
        }
        if (value instanceof Dict dict) {
            Dict copy = dict.emptyOfSameType();
            copyEntries(dict.entries(), copy.entries(), budget, depth);
            return copy;
        }
        if (value instanceof Map<?, ?> map) {
            Dict copy = new Dict();
            copyEntries(map, copy.entries(), budget, depth);
            return copy;
        }
        return scalar(value);
    }

    private static void copyEntries(Map<?, ?> from, Map<String, @Nullable Object> to, Budget budget, int depth) {
        from.forEach((key, item) -> to.put(String.valueOf(key), copy(item, budget, depth + 1)));
    }

    private static @Nullable Object scalar(@Nullable Object value) {
        if (value instanceof Integer number) {
            return number.longValue();
        }
        if (value == null
                || value instanceof String
                || value instanceof Boolean
                || value instanceof Long
                || value instanceof Double
                || value instanceof Complex) {
            return value;
        }
        throw new IllegalArgumentException("not a template value: " + value.getClass());
    }

    /** What {@code if} tests: everything but nil, false, zero and what is empty. */
    public static boolean isTrue(@Nullable Object value) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        if (value instanceof Number number) {
            return number.doubleValue() != 0;
        }
        if (value instanceof Complex complex) {
            return complex.real() != 0 || complex.imaginary() != 0;
        }
        if (value instanceof String text) {
            return !text.isEmpty();
        }
        if (value instanceof List<?> list) {
            return !list.isEmpty();
        }
        if (value instanceof Dict dict) {
            return !dict.entries().isEmpty();
        }
        return value != null;
    }

    public static boolean deepEqual(@Nullable Object left, @Nullable Object right, Budget budget) {
        return equal(left, right, budget, 0);
    }

    private static boolean equal(@Nullable Object left, @Nullable Object right, Budget budget, int depth) {
        budget.visit(depth);
        if (left instanceof List<?> a && right instanceof List<?> b) {
            boolean same = a.size() == b.size();
            for (int i = 0; same && i < a.size(); i++) {
                same = equal(a.get(i), b.get(i), budget, depth + 1);
            }
            return same;
        }
        if (left instanceof Dict a && right instanceof Dict b) {
            return equalEntries(a.entries(), b.entries(), budget, depth);
        }
        if (left instanceof Struct a && right instanceof Struct b) {
            return equalEntries(a.fields(), b.fields(), budget, depth);
        }
        if (left instanceof Double a && right instanceof Double b) {
            return a.doubleValue() == b.doubleValue();
        }
        if (left instanceof String text) {
            budget.spendBulk(text.length());
        }
        return Objects.equals(left, right);
    }

    private static boolean equalEntries(Map<String, ?> left, Map<String, ?> right, Budget budget, int depth) {
        return left.size() == right.size()
                && left.entrySet().stream()
                        .allMatch(entry -> right.containsKey(entry.getKey())
                                && equal(entry.getValue(), right.get(entry.getKey()), budget, depth + 1));
    }
}
