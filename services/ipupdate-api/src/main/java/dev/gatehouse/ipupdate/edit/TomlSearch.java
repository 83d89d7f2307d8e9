package dev.gatehouse.ipupdate.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the list in TOML that is known to parse. It reads only as much of the syntax as it takes to skip a value. */
final class TomlSearch {
    private static final int MAX_DEPTH = 100;

    private final Source source;
    private final String text;
    private final List<String> path;
    private final List<String> parent;
    private int at;
    private int depth;
    private @Nullable Place found;

    /** How to add the list if it turns out to be missing. */
    private Splice addition;

    private TomlSearch(Source source, List<String> path) {
        this.source = source;
        this.text = TemplateMask.apply(source.text());
        this.path = path;
        this.parent = path.subList(0, path.size() - 1);
        String newline = source.newline();
        String table = "[" + dotted(parent) + "]" + newline + "  " + assignment(parent.size()) + newline;
        this.addition = Splice.insert(text.length(), (text.isBlank() ? "" : newline) + table);
    }

    static Place find(Source source, List<String> path) {
        return new TomlSearch(source, path).document();
    }

    private Place document() {
        List<String> table = List.of();
        while (found == null && skipGaps()) {
            int start = at;
            boolean holdsList;
            if (take('[')) {
                take('[');
                table = key(List.of());
                take(']');
                take(']');
                holdsList = table.equals(parent);
            } else {
                // Dotted keys define a table too, and then it cannot have a header.
                List<String> key = pair(table);
                holdsList = table.size() < parent.size() && key.size() > parent.size() && startsWith(key, parent);
            }
            if (holdsList) {
                String indentation = source.indentation(start) + (text.charAt(start) == '[' ? "  " : "");
                addition =
                        Splice.insert(source.nextLine(at), indentation + assignment(table.size()) + source.newline());
            }
        }
        return found == null ? new Place.Missing(addition) : found;
    }

    /** Reads {@code key = value} and returns the full key. */
    private List<String> pair(List<String> table) {
        List<String> key = key(table);
        if (!take('=')) {
            throw unreadable();
        }
        skipGaps();
        value(key);
        return key;
    }

    private Place.Item value(List<String> key) {
        if (++depth > MAX_DEPTH) {
            throw unreadable();
        }
        int start = at;
        String value = "";
        if (take('[')) {
            array(key.equals(path));
        } else if (take('{')) {
            inlineTable(key);
        } else {
            value = word(",]}#\r\n");
            if (key.equals(path)) {
                found = new Place.Missing(new Splice(start, at, Source.bracketed(Meaning.split(value))));
            }
        }
        depth--;
        return new Place.Item(start, at, value);
    }

    private void array(boolean isTheList) {
        int start = at;
        List<Place.Item> items = new ArrayList<>();
        while (skipGaps() && !take(']')) {
            items.add(value(List.of("")));
        }
        if (isTheList) {
            found = items.isEmpty()
                    ? new Place.Missing(Splice.insert(start, '"' + ListDocument.NOBODY + '"'))
                    : new Place.Found(true, start, at - 1, items);
        }
    }

    private void inlineTable(List<String> key) {
        int start = at;
        if (startsWith(parent, key)) {
            skipGaps();
            addition = Splice.insert(start, " " + assignment(key.size()) + (text.startsWith("}", at) ? " " : ","));
        }
        while (skipGaps() && !take('}')) {
            pair(key);
        }
    }

    private List<String> key(List<String> table) {
        List<String> key = new ArrayList<>(table);
        do {
            skipSpaces();
            key.add(word(".=] \t\r\n"));
            skipSpaces();
        } while (take('.'));
        return key;
    }

    /** A string without its quotes, or whatever stands before the next of {@code stops}. */
    private String word(String stops) {
        int start = at;
        if (text.startsWith("\"", at) || text.startsWith("'", at)) {
            return string(text.charAt(at));
        }
        while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        if (at == start) {
            throw unreadable();
        }
        return text.substring(start, at);
    }

    private String string(char quote) {
        String triple = String.valueOf(quote).repeat(3);
        String fence = text.startsWith(triple, at) ? triple : String.valueOf(quote);
        at += fence.length();
        int start = at;
        // Quotes just before a closing triple belong to the string.
        while (!text.startsWith(fence, at) || (fence.length() == 3 && text.startsWith(triple, at + 1))) {
            if (at >= text.length()) {
                throw unreadable();
            }
            at += text.charAt(at) == '\\' && quote == '"' ? 2 : 1;
        }
        at += fence.length();
        return text.substring(start, at - fence.length());
    }

    /** Skips white space, commas and comments, and tells whether anything follows. */
    private boolean skipGaps() {
        while (at < text.length() && " \t\r\n,#".indexOf(text.charAt(at)) >= 0) {
            at = text.charAt(at) == '#' ? source.nextLine(at) : at + 1;
        }
        return at < text.length();
    }

    private void skipSpaces() {
        while (text.startsWith(" ", at) || text.startsWith("\t", at)) {
            at++;
        }
    }

    private boolean take(char c) {
        boolean isNext = at < text.length() && text.charAt(at) == c;
        at += isNext ? 1 : 0;
        return isNext;
    }

    private RuntimeException unreadable() {
        return source.refusal(
                at, "this is TOML only once its template is rendered; give the middleware a file of its own");
    }

    /** The list, as written in the table that the first {@code known} keys of the path lead to. */
    private String assignment(int known) {
        return dotted(path.subList(known, path.size())) + " = " + Source.bracketed(List.of());
    }

    private static String dotted(List<String> keys) {
        return keys.stream()
                .map(key -> key.contains(".") ? '"' + key + '"' : key)
                .collect(Collectors.joining("."));
    }

    private static boolean startsWith(List<String> keys, List<String> prefix) {
        return keys.size() >= prefix.size() && keys.subList(0, prefix.size()).equals(prefix);
    }
}
