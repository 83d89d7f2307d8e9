package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.util.Locale;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Feeds SnakeYAML's scanner from a string. The library's own reader copies its window for every kilobyte it looks
 * ahead, which is quadratic in the length of a value. This one also keeps the text out of marks, and so out of
 * messages, and lets a tab separate tokens within a line or between brackets, as YAML allows.
 */
final class YamlInput extends StreamReader {
    private static final int[] NO_SNIPPET = {};
    private static final char NEXT_LINE = 0x85;
    private static final char LINE_SEPARATOR = 0x2028;
    private static final char PARAGRAPH_SEPARATOR = 0x2029;

    private final String text;
    private final String source;

    /** What the scanner decides by. Values are cut from {@code text}, so they keep their tabs. */
    private final char[] view;

    private int position;
    private int line;
    private int column;
    private int openBrackets;

    YamlInput(String text, String source) {
        super("");
        this.text = text;
        this.source = source;
        this.view = text.toCharArray();
        boolean indentation = true;
        for (int i = 0; i < view.length; i++) {
            char c = view[i];
            if (c == '\t') {
                view[i] = indentation || view[i - 1] == '\\' ? c : ' ';
            } else if (c != ' ') {
                indentation = c == '\n';
                requirePrintable(c, i);
            }
        }
    }

    private void requirePrintable(char c, int offset) {
        if ((c < ' ' || c > '~') && !isPrintable(c) && !Character.isSurrogate(c)) {
            throw new ConfigException(
                    new Location(source, Text.lineAt(text, offset)),
                    String.format(Locale.ROOT, "invalid YAML: the character U+%04X is not allowed", (int) c));
        }
    }

    @Override
    public Mark getMark() {
        return new Mark(source, position, line, column, NO_SNIPPET, 0);
    }

    @Override
    public void forward(int length) {
        // The scanner steps over a bracket on its own only where it opens or closes a collection.
        if (length == 1) {
            int next = peek();
            openBrackets += next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
        }
        for (int end = Math.min(position + length, view.length); position < end; position++) {
            char c = view[position];
            if (c == '\n') {
                line++;
            }
            boolean lineEnds =
                    c == '\n' || c == '\r' || c == NEXT_LINE || c == LINE_SEPARATOR || c == PARAGRAPH_SEPARATOR;
            column = lineEnds ? 0 : column + 1;
        }
    }

    @Override
    public int peek() {
        return peek(0);
    }

    @Override
    public int peek(int ahead) {
        int at = position + ahead;
        char c = at < view.length ? view[at] : 0;
        return c == '\t' && openBrackets > 0 && view[at - 1] != '\\' ? ' ' : c;
    }

    @Override
    public String prefix(int length) {
        return text.substring(position, Math.min(position + length, view.length));
    }

    @Override
    public String prefixForward(int length) {
        String prefix = prefix(length);
        position += prefix.length();
        column += prefix.length();
        return prefix;
    }

    @Override
    public int getColumn() {
        return column;
    }

    @Override
    public int getIndex() {
        return position;
    }

    @Override
    public int getLine() {
        return line;
    }
}
