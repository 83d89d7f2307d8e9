package dev.gatehouse.ipupdate.edit;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import dev.gatehouse.common.document.Sequence;
import dev.gatehouse.common.template.Template;
import dev.gatehouse.common.template.TemplateOptions;
import dev.gatehouse.common.template.function.SplitFunctions;
import dev.gatehouse.common.template.function.TemplateFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a text says to a gateway: the list, and everything else. It comes from the gateway's own readers, which share
 * no code with the editor, so it can judge the editor's work.
 */
record Meaning(List<String> path, List<String> ranges, List<Node> rest) {
    private static final Node NOTHING = new Empty(Location.UNKNOWN);

    /** The gateway's functions. A real hash is salted anew each time, and would make any two renderings differ. */
    private static final TemplateOptions TEMPLATES = TemplateOptions.DEFAULT
            .withFunction("split", SplitFunctions.GO_SPLIT)
            .withFunction("bcrypt", TemplateFunction.of(1, call -> "hash"))
            .withFunction("htpasswd", TemplateFunction.of(2, call -> call.string(0) + ":hash"));

    static Meaning of(String text, Format format, String source, Target target) {
        String rendered = text.replace("\r\n", "\n");
        if (rendered.contains("{{")) {
            rendered = Template.parse(source, rendered, TEMPLATES)
                    .render(false, System.getenv())
                    .text();
        }
        List<Node> documents = new ArrayList<>(format.parseAll(rendered, source));
        if (documents.isEmpty()) {
            documents.add(NOTHING);
        }
        Node root = documents.get(0);
        List<String> path = target.pathIn(root);
        documents.set(0, without(root, path));
        return new Meaning(path, rangesOf(at(root, path)), documents);
    }

    /** A single value may hold several ranges, with commas between them. */
    static List<String> split(String value) {
        return Arrays.stream(value.split(","))
                .map(String::strip)
                .filter(range -> !range.isEmpty())
                .toList();
    }

    private static List<String> rangesOf(Node list) {
        if (list instanceof Empty) {
            return List.of();
        }
        if (list instanceof Scalar scalar) {
            return split(scalar.text());
        }
        List<String> ranges = new ArrayList<>();
        for (Node item : list instanceof Sequence sequence ? sequence.items() : List.of(list)) {
            if (!(item instanceof Scalar scalar)) {
                throw new ConfigException(item.location(), "sourceRange must hold addresses, not " + item.describe());
            }
            ranges.add(scalar.text());
        }
        return ranges;
    }

    private static Node at(Node node, List<String> path) {
        if (path.isEmpty()) {
            return node;
        }
        if (node instanceof Mapping mapping) {
            for (Mapping.Entry entry : mapping.entries()) {
                if (entry.key().equals(path.get(0))) {
                    return at(entry.value(), path.subList(1, path.size()));
                }
            }
        }
        return NOTHING;
    }

    /** Parents that hold nothing but the list go with it, since the editor may have added them. */
    private static Node without(Node node, List<String> path) {
        if (path.isEmpty() || !(node instanceof Mapping mapping)) {
            return NOTHING;
        }
        List<Mapping.Entry> entries = new ArrayList<>();
        for (Mapping.Entry entry : mapping.entries()) {
            if (!entry.key().equals(path.get(0))) {
                entries.add(entry);
            } else if (without(entry.value(), path.subList(1, path.size())) instanceof Mapping remainder) {
                entries.add(new Mapping.Entry(entry.key(), entry.location(), remainder));
            }
        }
        return entries.isEmpty() ? NOTHING : new Mapping(entries, mapping.location());
    }
}
