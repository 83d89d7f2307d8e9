package dev.gatehouse.gateway.provider.file;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.common.document.Scalar;
import dev.gatehouse.common.document.Sequence;
import dev.gatehouse.common.template.Rendered;
import java.util.regex.Pattern;

/** Parses the output of a template so that every node and every fault has the line of the template. */
final class RenderedDocument {
    /** How a syntax error refers to a second place, such as the first of two equal keys. */
    private static final Pattern OTHER_LINE = Pattern.compile("(?<=\\bline )\\d{1,9}\\b");

    private final Rendered rendered;

    RenderedDocument(Rendered rendered) {
        this.rendered = rendered;
    }

    Node parse(Format format, String source, Diagnostics diagnostics) {
        Diagnostics inOutput = new Diagnostics();
        try {
            Node document = format.parse(rendered.text(), source, inOutput);
            for (Diagnostic found : inOutput.all()) {
                diagnostics.add(new Diagnostic(found.severity(), move(found.location()), found.message()));
            }
            return move(document);
        } catch (ConfigException e) {
            String cause = OTHER_LINE
                    .matcher(String.valueOf(e.getMessage()))
                    .replaceAll(line -> Integer.toString(rendered.sourceLine(Integer.parseInt(line.group()))));
            throw new ConfigException(move(e.locationOr(new Location(source, 0))), cause);
        }
    }

    private Node move(Node node) {
        Location location = move(node.location());
        if (node instanceof Mapping mapping) {
            return new Mapping(mapping.entries().stream().map(this::move).toList(), location);
        }
        if (node instanceof Sequence sequence) {
            return new Sequence(sequence.items().stream().map(this::move).toList(), location);
        }
        return node instanceof Scalar scalar ? new Scalar(scalar.text(), scalar.kind(), location) : new Empty(location);
    }

    private Mapping.Entry move(Mapping.Entry entry) {
        return new Mapping.Entry(entry.key(), move(entry.location()), move(entry.value()), entry.definesAnchor());
    }

    private Location move(Location location) {
        return new Location(location.source(), rendered.sourceLine(location.line()));
    }
}
