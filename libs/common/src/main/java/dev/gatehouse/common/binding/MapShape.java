package dev.gatehouse.common.binding;

import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Values under names that the user chooses. Names keep their case and order.
 *
 * @param joinsKeys whether nested keys are parts of one name with dots in it, as TOML and flags make of such names
 */
record MapShape(Shape value, boolean joinsKeys) implements Shape {
    @Override
    public @Nullable Object read(Node node, OptionPath path, Findings findings) {
        if (!(node instanceof Mapping mapping)) {
            findings.expected(path, "a mapping", node);
            return null;
        }
        Map<String, Object> values = new LinkedHashMap<>();
        fill(values, "", mapping, path, findings);
        return Collections.unmodifiableMap(values);
    }

    private void fill(Map<String, Object> values, String prefix, Mapping mapping, OptionPath path, Findings findings) {
        for (Mapping.Entry entry : mapping.entries()) {
            OptionPath place = path.child(entry);
            String name = prefix + entry.key();
            if (entry.value() instanceof Empty) {
                findings.warning(entry.location(), place + " has no value and is ignored");
            } else if (joinsKeys && entry.value() instanceof Mapping nested) {
                fill(values, name + ".", nested, place, findings);
            } else {
                Object read = value.read(entry.value(), place, findings);
                if (read != null && values.putIfAbsent(name, read) != null) {
                    findings.error(entry.location(), place + " is given twice");
                }
            }
        }
    }

    @Override
    public Object zero(OptionPath path, Findings findings) {
        return Map.of();
    }

    @Override
    public Shape child(String key) {
        return value;
    }

    @Override
    public void collectRecords(Set<Class<?>> found) {
        value.collectRecords(found);
    }
}
