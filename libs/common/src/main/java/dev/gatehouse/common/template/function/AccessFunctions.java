package dev.gatehouse.common.template.function;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Dict;
import dev.gatehouse.common.template.value.Kind;
import dev.gatehouse.common.template.value.Numbers;
import dev.gatehouse.common.template.value.Utf8;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The size and the parts of strings, lists and dicts. A string is counted in bytes, as in Go. */
final class AccessFunctions {
    private AccessFunctions() {}

    static void register(Registry registry) {
        registry.add("len", 1, call -> (long) length(call));
        registry.addVariadic("index", 1, AccessFunctions::index);
        registry.add("slice mustSlice", 1, 3, AccessFunctions::slice);
        registry.add("substr", 3, AccessFunctions::substr);
        registry.add("trunc", 2, AccessFunctions::trunc);
    }

    private static int length(Call call) {
        return switch (Kind.of(call.value(0))) {
            case STRING -> Utf8.encode(call.string(0)).length;
            case LIST -> call.list(0).size();
            case DICT -> call.dict(0).entries().size();
            default -> throw call.wrongType(0, "a string, a list or a dict");
        };
    }

    private static @Nullable Object index(Call call) {
        Object item = call.value(0);
        for (int i = 1; i < call.count(); i++) {
            if (item instanceof Dict dict) {
                item = dict.index(call.string(i));
            } else if (item instanceof List<?> list) {
                item = list.get(position(call.integer(i), list.size()));
            } else if (item instanceof String text) {
                byte[] bytes = Utf8.encode(call.paidText(text));
                item = Byte.toUnsignedLong(bytes[position(call.integer(i), bytes.length)]);
            } else {
                throw new ConfigException("cannot index " + Kind.of(item).phrase());
            }
        }
        return item;
    }

    private static int position(long index, int length) {
        if (index < 0 || index >= length) {
            throw new ConfigException(index + " is out of range for length " + length);
        }
        return (int) index;
    }

    /** Sprig's, which hides Go's, and takes strings as well, as Go's does. */
    private static @Nullable Object slice(Call call) {
        long from = call.count() > 1 ? Numbers.toInteger(call.value(1)) : 0;
        long to = call.count() > 2 ? Numbers.toInteger(call.value(2)) : length(call);
        if (call.value(0) instanceof String) {
            return cut(Utf8.encode(call.string(0)), from, to);
        }
        List<?> list = call.list(0);
        if (list.isEmpty()) {
            return null;
        }
        checkRange(from, to, list.size());
        return call.newList(list.subList((int) from, (int) to));
    }

    private static String substr(Call call) {
        long from = call.integer(0);
        long to = call.integer(1);
        byte[] bytes = Utf8.encode(call.string(2));
        if (from < 0) {
            return cut(bytes, 0, to);
        }
        return cut(bytes, from, to < 0 || to > bytes.length ? bytes.length : to);
    }

    private static String trunc(Call call) {
        long keep = call.integer(0);
        byte[] bytes = Utf8.encode(call.string(1));
        return keep < 0
                ? cut(bytes, Math.max(0, bytes.length + keep), bytes.length)
                : cut(bytes, 0, Math.min(keep, bytes.length));
    }

    private static String cut(byte[] bytes, long from, long to) {
        checkRange(from, to, bytes.length);
        return Utf8.decode(bytes, (int) from, (int) to);
    }

    private static void checkRange(long from, long to, int length) {
        if (from < 0 || from > to || to > length) {
            throw new ConfigException(from + " to " + to + " is out of range for length " + length);
        }
    }
}
