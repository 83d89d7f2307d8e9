package dev.gatehouse.common.binding;

import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import dev.gatehouse.common.document.Sequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A list, written as one, as a comma list, or, if its items are groups of options, as a mapping of them. */
record ListShape(Shape item) implements Shape {
    @Override
    public @Nullable Object read(Node node, OptionPath path, Findings findings) {
        List<Node> nodes = itemsOf(node);
        if (nodes == null) {
            findings.expected(path, "a list", node);
            return null;
        }
        List<Object> values = new ArrayList<>(nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            Node next = nodes.get(i);
            OptionPath place = path.item(i, next.location());
            int errors = findings.errorCount();
            Object value = item.read(item instanceof ScalarShape ? stripped(next) : next, place, findings);
            if (value != null) {
                values.add(value);
            } else if (findings.errorCount() == errors) {
                findings.error(place.location(), place + " is empty");
            }
        }
        // As in Traefik, an empty list cannot clear a default.
        return values.isEmpty() ? null : List.copyOf(values);
    }

    private @Nullable List<Node> itemsOf(Node node) {
        if (node instanceof Sequence sequence) {
            return sequence.items();
        }
        if (node instanceof Scalar scalar && scalar.text().isEmpty()) {
            return List.of();
        }
        if (node instanceof Scalar scalar && item instanceof ScalarShape) {
            return Arrays.stream(scalar.text().split(",", -1))
                    .<Node>map(text -> new Scalar(text, scalar.kind(), scalar.location()))
                    .toList();
        }
        if (node instanceof Mapping mapping && holdsItems(mapping)) {
            return mapping.entries().stream()
                    .sorted(Comparator.comparing(Mapping.Entry::key))
                    .map(Mapping.Entry::value)
                    .toList();
        }
        return null;
    }

    private boolean holdsItems(Mapping mapping) {
        return mapping.entries().stream()
                .allMatch(entry -> !(item instanceof ScalarShape) && entry.value() instanceof Mapping);
    }

    private static Node stripped(Node node) {
        return node instanceof Scalar scalar ? new Scalar(scalar.text().strip(), scalar.kind(), node.location()) : node;
    }

    @Override
    public Object zero(OptionPath path, Findings findings) {
        return List.of();
    }

    @Override
    public Binder.Form form() {
        return Binder.Form.LIST;
    }

    @Override
    public Shape child(String key) {
        return item;
    }

    @Override
    public void collectRecords(Set<Class<?>> found) {
        item.collectRecords(found);
    }
}
