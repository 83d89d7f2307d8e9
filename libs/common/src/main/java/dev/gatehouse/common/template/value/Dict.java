package dev.gatehouse.common.template.value;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A map with string keys, kept in the order in which Go ranges over and prints them. */
public final class Dict {
    private final NavigableMap<String, @Nullable Object> entries = new TreeMap<>(Utf8::compare);
    private final @Nullable Object absent;

    public Dict() {
        this(null);
    }

    private Dict(@Nullable Object absent) {
        this.absent = absent;
    }

    /** Like Go's {@code map[string]string}, for which {@code index} gives "" if the key is absent. Labels are one. */
    public static Dict ofStrings(Map<String, String> strings) {
        Dict dict = new Dict("");
        dict.entries.putAll(strings);
        return dict;
    }

    /** The live entries. */
    public NavigableMap<String, @Nullable Object> entries() {
        return entries;
    }

    public @Nullable Object index(String key) {
        return entries.containsKey(key) ? entries.get(key) : absent;
    }

    Dict emptyOfSameType() {
        return new Dict(absent);
    }
}
