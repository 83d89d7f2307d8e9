package dev.gatehouse.merge.document;

import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Sequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Merges documents. Objects merge key by key. Lists are joined, the last source's items first, and equal items once.
 * In every other case the first source wins, even with null.
 */
public final class Merge {
    /** Counted by kind, so that a flood of overrides does not hide one widened allow-list. */
    static final int MOST_CONFLICTS_OF_A_KIND = 1000;

    private static final int LONGEST_KEY_SHOWN = 200;

    /** The depth of {@code http.routers.NAME}. Above it, sources are meant to add to each other. */
    private static final int OBJECT_DEPTH = 3;

    private final List<String> path = new ArrayList<>();
    private final List<Conflict> conflicts = new ArrayList<>();
    private final Map<Conflict.Kind, Integer> countByKind = new HashMap<>();
    private int conflictCount;

    /** What one source says. */
    public record Layer(String source, Node value) {}

    /**
     * The outcome.
     *
     * @param conflictCount includes those that are past the bound of {@code conflicts}
     */
    public record Result(Node document, List<Conflict> conflicts, int conflictCount) {}

    private Merge() {}

    /** Takes at least one layer, in order of precedence. */
    public static Result of(List<Layer> layers) {
        Merge merge = new Merge();
        Node document = merge.value(layers);
        return new Result(document, List.copyOf(merge.conflicts), merge.conflictCount);
    }

    private Node value(List<Layer> layers) {
        Layer winner = layers.get(0);
        if (layers.size() == 1) {
            return winner.value();
        }
        boolean mergeable = winner.value() instanceof Mapping || winner.value() instanceof Sequence;
        List<Layer> alike = new ArrayList<>(List.of(winner));
        List<Layer> overridden = new ArrayList<>(List.of(winner));
        for (Layer other : layers.subList(1, layers.size())) {
            if (other.value().getClass() != winner.value().getClass()) {
                overridden.add(other);
            } else if (mergeable) {
                alike.add(other);
            } else if (!other.value().equals(winner.value())
                    && !Json.canonical(other.value()).equals(Json.canonical(winner.value()))) {
                overridden.add(other);
            }
        }
        if (overridden.size() > 1) {
            report(Conflict.Kind.OVERRIDDEN, overridden);
        }
        if (alike.size() == 1) {
            return winner.value();
        }
        return winner.value() instanceof Mapping ? object(alike) : list(alike);
    }

    private Mapping object(List<Layer> layers) {
        Map<String, List<Layer>> byKey = new LinkedHashMap<>();
        for (Layer layer : layers) {
            for (Mapping.Entry entry : ((Mapping) layer.value()).entries()) {
                byKey.computeIfAbsent(entry.key(), key -> new ArrayList<>(2))
                        .add(new Layer(layer.source(), entry.value()));
            }
        }
        Layer winner = layers.get(0);
        Map<String, Layer> byFoldedKey = new HashMap<>();
        List<Mapping.Entry> entries = new ArrayList<>(byKey.size());
        byKey.forEach((key, values) -> {
            Layer first = values.get(0);
            Layer namesake = byFoldedKey.putIfAbsent(key.toLowerCase(Locale.ROOT), first);
            path.add(key);
            if (namesake != null && !namesake.source().equals(first.source())) {
                report(Conflict.Kind.SPELLING, List.of(namesake, first));
            } else if (path.size() > OBJECT_DEPTH && !first.source().equals(winner.source())) {
                report(Conflict.Kind.EXTENDED, List.of(winner, first));
            }
            entries.add(new Mapping.Entry(key, first.value().location(), value(values)));
            path.remove(path.size() - 1);
        });
        return new Mapping(entries, winner.value().location());
    }

    private Sequence list(List<Layer> layers) {
        Map<String, Node> items = new LinkedHashMap<>();
        Set<List<String>> versions = new HashSet<>();
        for (int i = layers.size() - 1; i >= 0; i--) {
            List<String> version = new ArrayList<>();
            for (Node item : ((Sequence) layers.get(i).value()).items()) {
                String identity = Json.canonical(item);
                version.add(identity);
                items.putIfAbsent(identity, item);
            }
            versions.add(version);
        }
        if (versions.size() > 1) {
            report(Conflict.Kind.JOINED, layers);
        }
        return new Sequence(List.copyOf(items.values()), layers.get(0).value().location());
    }

    private void report(Conflict.Kind kind, List<Layer> involved) {
        conflictCount++;
        if (countByKind.merge(kind, 1, Integer::sum) <= MOST_CONFLICTS_OF_A_KIND) {
            List<String> keys = path.stream()
                    .map(key -> key.length() > LONGEST_KEY_SHOWN ? key.substring(0, LONGEST_KEY_SHOWN) + "..." : key)
                    .toList();
            conflicts.add(new Conflict(
                    String.join(".", keys),
                    kind,
                    involved.stream().map(Layer::source).toList()));
        }
    }
}
