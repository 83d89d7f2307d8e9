package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads TOML 1.1. It is written by hand because the libraries either drop line numbers or take more than a second over
 * a file of ten thousand routers.
 */
final class TomlReader {
    private final TomlScanner in;
    private int nodes;

    private TomlReader(TomlScanner in) {
        this.in = in;
    }

    static Node read(String text, String source) {
        return new TomlReader(new TomlScanner(text, source)).document();
    }

    private Node document() {
        TomlTable root = new TomlTable(in.location(), 0);
        TomlTable current = root;
        for (in.skipBlankLines(); !in.atEnd(); in.skipBlankLines()) {
            if (in.take('[')) {
                current = header(root);
            } else {
                assignment(current);
            }
            in.endLine();
        }
        return root.toNode();
    }

    private TomlTable header(TomlTable root) {
        Location location = in.location();
        boolean listItem = in.take('[');
        TomlTable parent = root;
        String key = key();
        while (in.take('.')) {
            parent = parent.enter(key, location);
            key = key();
        }
        if (!in.take(']') || (listItem && !in.take(']'))) {
            throw in.error("expected " + (listItem ? "]]" : "]")
                    + "; quote a name that has other characters than letters, digits, - and _");
        }
        return listItem ? parent.append(key, location) : parent.define(key, location);
    }

    private void assignment(TomlTable table) {
        Location location = in.location();
        TomlTable parent = table;
        String key = key();
        while (in.take('.')) {
            parent = parent.enter(key, location);
            key = key();
        }
        if (!in.take('=')) {
            throw in.error("expected = after a key");
        }
        in.skipSpaces();
        if (in.take('{')) {
            inlineTable(parent.define(key, location));
        } else {
            parent.put(key, location, value(parent.depth() + 1));
        }
    }

    private String key() {
        DocumentLimits.checkNodes(++nodes, in.location());
        return in.key();
    }

    private Node value(int depth) {
        Location location = in.location();
        DocumentLimits.checkDepth(depth, location);
        if (in.take('[')) {
            return array(location, depth);
        }
        if (in.take('{')) {
            TomlTable table = new TomlTable(location, depth);
            inlineTable(table);
            return table.toNode();
        }
        return in.scalar();
    }

    private Sequence array(Location location, int depth) {
        List<Node> items = new ArrayList<>();
        for (in.skipBlankLines(); !in.take(']'); in.skipBlankLines()) {
            DocumentLimits.checkNodes(++nodes, location);
            items.add(value(depth + 1));
            separator(']', location);
        }
        return new Sequence(items, location);
    }

    private void inlineTable(TomlTable table) {
        Location location = in.location();
        for (in.skipBlankLines(); !in.take('}'); in.skipBlankLines()) {
            assignment(table);
            separator('}', location);
        }
    }

    private void separator(char closing, Location opened) {
        in.skipBlankLines();
        if (!in.take(',') && in.peek() != closing) {
            throw in.error("expected a comma, or " + closing + " to close what line " + opened.line() + " opens");
        }
    }
}
