package dev.gatehouse.common.binding;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A group of named options. Reflection happens once for each record type. */
final class RecordShape implements Shape {
    private static final Map<Class<?>, RecordShape> KNOWN = new ConcurrentHashMap<>();

    private final Class<?> type;

    // Worked out on first use, so that a record may contain itself.
    private volatile @Nullable Layout layout;

    /** {@code positions} holds each key twice: as declared, which is how most people write it, and in lower case. */
    private record Layout(Constructor<?> constructor, List<Option> options, Map<String, Integer> positions) {
        int positionOf(String key) {
            Integer position = positions.get(key);
            return position != null ? position : positions.getOrDefault(key.toLowerCase(Locale.ROOT), -1);
        }
    }

    private RecordShape(Class<?> type) {
        this.type = type;
    }

    static RecordShape of(Class<?> type) {
        return KNOWN.computeIfAbsent(type, RecordShape::new);
    }

    List<String> keys() {
        return layout().options().stream().map(Option::key).toList();
    }

    @Override
    public @Nullable Object read(Node node, OptionPath path, Findings findings) {
        if (!(node instanceof Mapping mapping)) {
            findings.expected(path, "a mapping of options", node);
            return null;
        }
        int errors = findings.errorCount();
        Layout known = layout();
        @Nullable Object[] values = new Object[known.options().size()];
        boolean[] given = new boolean[values.length];
        for (Mapping.Entry entry : Spellings.unite(mapping, path, findings)) {
            int position = known.positionOf(entry.key());
            if (position < 0) {
                findings.error(entry.location(), "unknown option " + path.child(entry) + advice(entry.key()));
            } else {
                given[position] = true;
                values[position] = known.options().get(position).read(entry, path, findings);
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (!given[i]) {
                values[i] = known.options().get(i).absent(path, findings);
            }
        }
        return construct(values, path, findings, findings.errorCount() > errors);
    }

    private @Nullable Object construct(@Nullable Object[] values, OptionPath path, Findings findings, boolean faulty) {
        try {
            return layout().constructor().newInstance(values);
        } catch (InvocationTargetException e) {
            if (faulty) {
                // It refused a stand-in for a value that is already reported.
                return null;
            }
            if (e.getCause() instanceof ConfigException refusal) {
                findings.error(refusal.locationOr(path.location()), path.prefix() + refusal.getMessage());
                return null;
            }
            throw new IllegalStateException("cannot build " + type.getName(), e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot build " + type.getName(), e);
        }
    }

    private String advice(String key) {
        Hints hints = type.getAnnotation(Hints.class);
        if (hints != null) {
            for (Hints.Hint hint : hints.value()) {
                if (Arrays.stream(hint.keys()).anyMatch(key::equalsIgnoreCase)) {
                    return ": " + hint.text();
                }
            }
        }
        return Suggestions.didYouMean(key, keys());
    }

    @Override
    public @Nullable Object zero(OptionPath path, Findings findings) {
        return read(new Mapping(List.of(), path.location()), path, findings);
    }

    @Override
    public @Nullable Shape child(String key) {
        int position = layout().positionOf(key);
        return position < 0 ? null : layout().options().get(position).shape();
    }

    @Override
    public void collectRecords(Set<Class<?>> found) {
        if (found.add(type)) {
            layout().options().forEach(option -> option.shape().collectRecords(found));
        }
    }

    private Layout layout() {
        Layout known = layout;
        if (known == null) {
            known = inspect(type);
            layout = known;
        }
        return known;
    }

    private static Layout inspect(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        List<Option> options = Arrays.stream(components).map(Option::new).toList();
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < options.size(); i++) {
            positions.put(options.get(i).key(), i);
            positions.put(options.get(i).key().toLowerCase(Locale.ROOT), i);
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new Layout(constructor, options, positions);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(type.getName() + " is not registered for reflection", e);
        }
    }
}
