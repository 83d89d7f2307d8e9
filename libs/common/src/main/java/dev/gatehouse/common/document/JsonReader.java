package dev.gatehouse.common.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds nodes from Jackson's tokens. */
final class JsonReader {
    private final JsonParser parser;
    private final Lines lines;
    private int nodes;

    private JsonReader(JsonParser parser, String source) {
        this.parser = parser;
        this.lines = new Lines(source);
    }

    static Node read(String text, String source) {
        JsonFactory factory = JsonFactory.builder()
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            return new JsonReader(parser, source).document();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Node document() {
        try {
            if (parser.nextToken() == null) {
                return new Empty(lines.at(1));
            }
            Node root = node(0);
            if (parser.nextToken() != null) {
                throw new ConfigException(location(), "invalid JSON: text after the end of the document");
            }
            return root;
        } catch (IOException e) {
            throw new ConfigException(lines.at(parser.currentLocation().getLineNr()), "invalid JSON: " + cause(e));
        }
    }

    // Jackson's own messages quote the input, which may be a secret.
    private static String cause(IOException e) {
        String complaint = String.valueOf(e.getMessage());
        if (e instanceof StreamConstraintsException) {
            return "a key or value is too long";
        }
        if (e instanceof JsonEOFException || complaint.contains("end-of-input")) {
            return "the document ends before every quote and bracket is closed";
        }
        if (complaint.contains("expecting comma")) {
            return "expected a comma or a closing bracket";
        }
        if (complaint.contains("expecting a colon")) {
            return "expected a colon";
        }
        if (complaint.contains("double-quote")) {
            return "expected a key in double quotes";
        }
        if (complaint.contains("escape")) {
            return "invalid escape, or a line break inside quotes";
        }
        return complaint.contains("close marker") ? "mismatched bracket" : "expected a value; text needs double quotes";
    }

    private Node node(int depth) throws IOException {
        Location location = location();
        DocumentLimits.checkDepth(depth, location);
        DocumentLimits.checkNodes(++nodes, location);
        return switch (parser.currentToken()) {
            case START_OBJECT -> mapping(location, depth);
            case START_ARRAY -> sequence(location, depth);
            case VALUE_NULL -> new Empty(location);
            case VALUE_TRUE, VALUE_FALSE -> new Scalar(parser.getText(), Scalar.Kind.BOOLEAN, location);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Scalar(parser.getText(), Scalar.Kind.NUMBER, location);
            default -> new Scalar(parser.getText(), location);
        };
    }

    private Mapping mapping(Location location, int depth) throws IOException {
        Map<String, Mapping.Entry> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            Location keyLocation = location();
            parser.nextToken();
            Mapping.Entry first = entries.putIfAbsent(key, new Mapping.Entry(key, keyLocation, node(depth + 1)));
            if (first != null) {
                throw Lines.duplicate(key, keyLocation, first.location());
            }
        }
        return new Mapping(List.copyOf(entries.values()), location);
    }

    private Sequence sequence(Location location, int depth) throws IOException {
        List<Node> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(node(depth + 1));
        }
        return new Sequence(items, location);
    }

    private Location location() {
        return lines.at(parser.currentTokenLocation().getLineNr());
    }
}
