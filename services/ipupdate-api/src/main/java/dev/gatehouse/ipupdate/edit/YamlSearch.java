package dev.gatehouse.ipupdate.edit;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.document.DocumentLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Finds the list in YAML that is known to parse, by the offsets of the parser's events. */
final class YamlSearch {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Source source;
    private final List<String> path;
    private final Parser parser;

    /** Where the last key that was found of the path starts. */
    private int keyStart;

    private int keyColumn;
    private int indentStep = 2;
    private boolean inFlow;

    private YamlSearch(Source source, List<String> path) {
        this.source = source;
        this.path = path;
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(DocumentLimits.MAX_SIZE);
        // The parser counts code points where we count chars, and takes no tab between tokens.
        char[] view = TemplateMask.apply(source.text()).toCharArray();
        for (int i = 0; i < view.length; i++) {
            view[i] = Character.isSurrogate(view[i]) ? 'x' : view[i] == '\t' ? ' ' : view[i];
        }
        this.parser = new ParserImpl(new StreamReader(new String(view)), options);
    }

    static Place find(Source source, List<String> path) {
        try {
            return new YamlSearch(source, path).document();
        } catch (YAMLException e) {
            // Not the parser's message: it quotes the file, which may hold secrets.
            int offset = e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                    ? marked.getProblemMark().getIndex()
                    : 0;
            throw source.refusal(
                    offset, "this is YAML only once its template is rendered; give the middleware a file of its own");
        }
    }

    private Place document() {
        parser.getEvent();
        if (!parser.getEvent().is(Event.ID.DocumentStart)) {
            return new Place.Missing(Splice.insert(source.text().length(), block(0, 0)));
        }
        return node(parser.getEvent(), 0);
    }

    /** {@code depth} keys of the path lead to this node. */
    private Place node(Event event, int depth) {
        if (event instanceof ScalarEvent scalar) {
            return scalar(scalar, depth);
        }
        if (event instanceof MappingStartEvent mapping && depth < path.size()) {
            return mapping(mapping, depth);
        }
        if (event instanceof SequenceStartEvent sequence && depth == path.size()) {
            return sequence(sequence);
        }
        throw notWrittenOut(event);
    }

    private Place scalar(ScalarEvent scalar, int depth) {
        boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
        if (depth == path.size() || inFlow) {
            List<String> ranges = isNull ? List.of() : Meaning.split(scalar.getValue());
            String space = start(scalar) == end(scalar) ? " " : "";
            String value = depth == path.size() ? Source.bracketed(ranges) : "{" + flow(depth) + "}";
            return new Place.Missing(new Splice(start(scalar), end(scalar), space + value));
        }
        Splice erase = new Splice(start(scalar), end(scalar), "");
        return depth == 0
                ? new Place.Missing(List.of(erase, Splice.insert(start(parser.getEvent()), block(0, 0))))
                : new Place.Missing(
                        List.of(erase, Splice.insert(source.nextLine(keyStart), block(depth, keyColumn + indentStep))));
    }

    private Place mapping(MappingStartEvent mapping, int depth) {
        inFlow = mapping.isFlow();
        boolean isEmpty = parser.checkEvent(Event.ID.MappingEnd);
        int column = parser.peekEvent().getStartMark().getColumn();
        if (depth > 0 && !inFlow) {
            indentStep = Math.max(1, column - keyColumn);
        }
        for (Event key = parser.getEvent(); !key.is(Event.ID.MappingEnd); key = parser.getEvent()) {
            if (key instanceof ScalarEvent scalar && scalar.getValue().equals(path.get(depth))) {
                keyStart = start(key);
                keyColumn = column;
                return node(parser.getEvent(), depth + 1);
            }
            skip(key);
            skip(parser.getEvent());
        }
        if (inFlow) {
            return new Place.Missing(Splice.insert(end(mapping), flow(depth) + (isEmpty ? "" : ", ")));
        }
        int at = depth == 0 ? start(parser.getEvent()) : source.nextLine(keyStart);
        return new Place.Missing(Splice.insert(at, block(depth, column)));
    }

    private Place sequence(SequenceStartEvent sequence) {
        List<Place.Item> items = new ArrayList<>();
        Event event = parser.getEvent();
        for (; !event.is(Event.ID.SequenceEnd); event = parser.getEvent()) {
            if (!(event instanceof ScalarEvent item) || item.isLiteral() || item.isFolded()) {
                throw notWrittenOut(event);
            }
            items.add(new Place.Item(start(item), end(item), item.getValue()));
        }
        if (items.isEmpty()) {
            return new Place.Missing(Splice.insert(end(sequence), '"' + ListDocument.NOBODY + '"'));
        }
        boolean bracketed = sequence.isFlow();
        int start = bracketed ? end(sequence) : source.lineStart(items.get(0).start());
        int end = bracketed ? start(event) : items.get(items.size() - 1).end();
        return new Place.Found(bracketed, start, end, items);
    }

    private ConfigException notWrittenOut(Event event) {
        return source.refusal(
                start(event),
                event instanceof AliasEvent
                        ? "the list comes from an alias, which other places may share; write it out here"
                        : "sourceRange must be a list of plain or quoted addresses");
    }

    private void skip(Event first) {
        for (int open = first instanceof CollectionStartEvent ? 1 : 0; open > 0; ) {
            Event event = parser.getEvent();
            open += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
        }
    }

    /** The rest of the path and a list under it, as lines. */
    private String block(int depth, int column) {
        StringBuilder lines = new StringBuilder();
        for (int i = depth; i <= path.size(); i++) {
            lines.append(" ".repeat(column + (i - depth) * indentStep))
                    .append(i < path.size() ? key(i) + ":" : "- \"" + ListDocument.NOBODY + '"')
                    .append(source.newline());
        }
        return lines.toString();
    }

    private String flow(int depth) {
        return key(depth) + ": "
                + (depth == path.size() - 1 ? Source.bracketed(List.of()) : "{" + flow(depth + 1) + "}");
    }

    private String key(int depth) {
        String key = path.get(depth);
        boolean isText = Character.isLetter(key.charAt(0)) && !key.matches("(?i)null|true|false|yes|no|on|off|y|n");
        return isText ? key : '"' + key + '"';
    }

    private static int start(Event event) {
        return event.getStartMark().getIndex();
    }

    private static int end(Event event) {
        return event.getEndMark().getIndex();
    }
}
