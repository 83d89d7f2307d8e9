package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;

/** Builds nodes straight from SnakeYAML's events, resolving anchors and merge keys on the way. */
final class YamlReader {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+"
            + "|([0-9][0-9_]*+\\.?[0-9_]*+|\\.[0-9]++)([eE][-+]?[0-9]+)?)");

    private final Parser parser;
    private final Lines lines;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int anchorsSeen;
    private long nodes;
    private int deepest;

    /** An alias shares its node, but whoever walks the tree pays for all of it, so its size counts each time. */
    private record Anchored(Node node, long size, int height) {}

    private YamlReader(Parser parser, String source) {
        this.parser = parser;
        this.lines = new Lines(source);
    }

    static List<Node> read(String text, String source) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(DocumentLimits.MAX_SIZE);
        YamlInput input = new YamlInput(text, source);
        try {
            return new YamlReader(new ParserImpl(input, options), source).documents();
        } catch (MarkedYAMLException e) {
            throw YamlProblems.explain(e, source);
        } catch (YAMLException | IllegalArgumentException e) {
            // The scanner lets a few faults out unmarked, such as an escape that is no character.
            throw new ConfigException(new Location(source, input.getLine() + 1), "invalid YAML");
        }
    }

    private List<Node> documents() {
        List<Node> documents = new ArrayList<>();
        parser.getEvent();
        while (parser.getEvent().is(Event.ID.DocumentStart)) {
            anchors.clear();
            documents.add(node(parser.getEvent(), 0));
            parser.getEvent();
        }
        return documents;
    }

    private Node node(Event event, int depth) {
        Location location = locationOf(event);
        if (event instanceof AliasEvent alias) {
            return resolve(alias, location, depth);
        }
        String anchor = ((NodeEvent) event).getAnchor();
        if (anchor == null) {
            return content(event, location, depth);
        }
        long nodesBefore = nodes;
        int deepestBefore = deepest;
        deepest = depth;
        anchors.remove(anchor);
        Node node = content(event, location, depth);
        anchors.put(anchor, new Anchored(node, nodes - nodesBefore, deepest - depth));
        anchorsSeen++;
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node resolve(AliasEvent alias, Location location, int depth) {
        Anchored target = anchors.get(alias.getAnchor());
        if (target == null) {
            throw new ConfigException(
                    location, "invalid YAML: this alias follows no anchor of its name; quote text that starts with *");
        }
        count(target.size(), depth + target.height(), location);
        return target.node();
    }

    private void count(long more, int depth, Location location) {
        nodes += more;
        deepest = Math.max(deepest, depth);
        DocumentLimits.checkNodes(nodes, location);
        DocumentLimits.checkDepth(depth, location);
    }

    private Node content(Event event, Location location, int depth) {
        if (event instanceof ScalarEvent scalar) {
            // Long text weighs more, or a few aliases of it could stand for gigabytes.
            count(1 + scalar.getValue().length() / 64, depth, location);
            return scalar(scalar, location);
        }
        count(1, depth, location);
        if (event.is(Event.ID.MappingStart)) {
            return mapping(location, depth);
        }
        List<Node> items = new ArrayList<>();
        for (Event next = parser.getEvent(); !next.is(Event.ID.SequenceEnd); next = parser.getEvent()) {
            items.add(node(next, depth + 1));
        }
        return new Sequence(items, location);
    }

    private Mapping mapping(Location location, int depth) {
        Map<String, Mapping.Entry> entries = new LinkedHashMap<>();
        boolean merges = false;
        for (Event next = parser.getEvent(); !next.is(Event.ID.MappingEnd); next = parser.getEvent()) {
            Location keyLocation = locationOf(next);
            String key = key(next, keyLocation, depth);
            merges |= key.equals("<<") && next instanceof ScalarEvent written && written.isPlain();
            int anchorsBefore = anchorsSeen;
            Node value = node(parser.getEvent(), depth + 1);
            Mapping.Entry first =
                    entries.putIfAbsent(key, new Mapping.Entry(key, keyLocation, value, anchorsSeen > anchorsBefore));
            if (first != null) {
                throw Lines.duplicate(key, keyLocation, first.location());
            }
        }
        if (merges) {
            merge(Objects.requireNonNull(entries.remove("<<")), entries);
        }
        return new Mapping(List.copyOf(entries.values()), location);
    }

    private String key(Event event, Location location, int depth) {
        if (event instanceof ScalarEvent plain && plain.getAnchor() == null) {
            nodes += plain.getValue().length() / 64;
            return plain.getValue();
        }
        if (node(event, depth + 1) instanceof Scalar scalar) {
            return scalar.text();
        }
        throw new ConfigException(location, "invalid YAML: a key must be text; quote a value that starts with {{");
    }

    private static void merge(Mapping.Entry merge, Map<String, Mapping.Entry> entries) {
        for (Node source : merge.value() instanceof Sequence several ? several.items() : List.of(merge.value())) {
            if (!(source instanceof Mapping mapping)) {
                throw new ConfigException(merge.location(), "invalid YAML: << takes a mapping or a list of mappings");
            }
            mapping.entries().forEach(entry -> entries.putIfAbsent(entry.key(), entry));
        }
    }

    private static Node scalar(ScalarEvent event, Location location) {
        String text = event.getValue();
        if (!event.isPlain() || "tag:yaml.org,2002:str".equals(event.getTag())) {
            return new Scalar(text, location);
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> new Empty(location);
            case "true", "True", "TRUE", "false", "False", "FALSE" -> new Scalar(text, Scalar.Kind.BOOLEAN, location);
            default -> {
                boolean number = text.charAt(0) <= '9' && NUMBER.matcher(text).matches();
                yield new Scalar(text, number ? Scalar.Kind.NUMBER : Scalar.Kind.STRING, location);
            }
        };
    }

    private Location locationOf(Event event) {
        return lines.at(event.getStartMark().getLine() + 1);
    }
}
