package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of TOML: keys, strings, numbers, and the space and comments between them. */
final class TomlScanner {
    private static final int MAX_WORD = 200;
    private static final int END = -1;
    private static final String DIGITS = "[0-9](_?[0-9])*";
    private static final Pattern NUMBER = Pattern.compile("[-+]?(inf|nan|(0|[1-9](_?[0-9])*)(\\." + DIGITS
            + ")?([eE][-+]?" + DIGITS + ")?)|0x\\p{XDigit}(_?\\p{XDigit})*|0o[0-7](_?[0-7])*|0b[01](_?[01])*");
    private static final String DATE = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
    private static final String TIME = "[0-9]{2}:[0-9]{2}(:[0-9]{2}(\\.[0-9]{1,99})?)?";
    private static final Pattern DATE_TIME =
            Pattern.compile(DATE + "([Tt ]" + TIME + "([Zz]|[-+][0-9]{2}:[0-9]{2})?)?|" + TIME);

    private final String text;
    private final Lines lines;
    private int position;
    private int line = 1;

    TomlScanner(String text, String source) {
        this.text = text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n");
        this.lines = new Lines(source);
    }

    Location location() {
        return lines.at(line);
    }

    ConfigException error(String cause) {
        return new ConfigException(location(), "invalid TOML: " + cause);
    }

    boolean atEnd() {
        return position >= text.length();
    }

    int peek() {
        return atEnd() ? END : text.charAt(position);
    }

    boolean take(char expected) {
        if (peek() != expected) {
            return false;
        }
        position++;
        if (expected == '\n') {
            line++;
        }
        return true;
    }

    void skipSpaces() {
        while (peek() == ' ' || peek() == '\t') {
            position++;
        }
    }

    void skipBlankLines() {
        do {
            skipComment();
        } while (take('\n'));
    }

    void endLine() {
        skipComment();
        if (!atEnd() && !take('\n')) {
            throw error("expected the end of the line");
        }
    }

    private void skipComment() {
        skipSpaces();
        if (peek() == '#') {
            int end = text.indexOf('\n', position);
            position = end < 0 ? text.length() : end;
        }
    }

    /** One part of a dotted key, with the space around it. */
    String key() {
        skipSpaces();
        String key;
        if (peek() == '"' || peek() == '\'') {
            key = string(text.charAt(position++), false);
        } else {
            int start = position;
            while (isBare(peek())) {
                position++;
            }
            if (start == position) {
                throw error("expected a key");
            }
            key = text.substring(start, position);
        }
        skipSpaces();
        return key;
    }

    private static boolean isBare(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' || c == '_';
    }

    Scalar scalar() {
        Location location = location();
        if (peek() != '"' && peek() != '\'') {
            return unquoted(location);
        }
        char quote = text.charAt(position);
        boolean multiline = text.startsWith(quote == '"' ? "\"\"\"" : "'''", position);
        position += multiline ? 3 : 1;
        return new Scalar(string(quote, multiline), location);
    }

    private Scalar unquoted(Location location) {
        int start = position;
        while (isBare(peek()) || peek() == '+' || peek() == '.') {
            position++;
        }
        String word = text.substring(start, position);
        if (word.equals("true") || word.equals("false")) {
            return new Scalar(word, Scalar.Kind.BOOLEAN, location);
        }
        if (peek() != ':' && word.length() <= MAX_WORD && NUMBER.matcher(word).matches()) {
            return new Scalar(word, Scalar.Kind.NUMBER, location);
        }
        Matcher date = DATE_TIME.matcher(text).region(start, text.length());
        if (!date.lookingAt()) {
            throw error("expected a value; text and durations need quotes");
        }
        position = date.end();
        return new Scalar(date.group(), location);
    }

    private String string(char quote, boolean multiline) {
        Location opened = location();
        if (multiline) {
            take('\n');
        }
        StringBuilder out = new StringBuilder();
        while (true) {
            int start = position;
            while (isOrdinary(peek(), quote)) {
                position++;
            }
            out.append(text, start, position);
            if (take(quote)) {
                if (!multiline || closesMultiline(quote, out)) {
                    return out.toString();
                }
            } else if (take('\\')) {
                escape(out, multiline);
            } else if (multiline && take('\n')) {
                out.append('\n');
            } else if (atEnd() || peek() == '\n') {
                throw new ConfigException(opened, "invalid TOML: a quote is never closed");
            } else {
                throw error("a control character must be written as an escape");
            }
        }
    }

    private static boolean isOrdinary(int c, char quote) {
        return (c >= ' ' || c == '\t') && c != 0x7F && c != quote && (c != '\\' || quote == '\'');
    }

    // Up to two quotes just before the closing three belong to the text.
    private boolean closesMultiline(char quote, StringBuilder out) {
        int run = 1;
        while (run < 5 && take(quote)) {
            run++;
        }
        out.append(String.valueOf(quote).repeat(run < 3 ? run : run - 3));
        return run >= 3;
    }

    private void escape(StringBuilder out, boolean multiline) {
        int simple = "btnfre\"\\".indexOf(peek());
        int numeric = "xuU".indexOf(peek());
        if (simple >= 0) {
            position++;
            out.append("\b\t\n\f\r\033\"\\".charAt(simple));
        } else if (numeric >= 0) {
            position++;
            out.appendCodePoint(codePoint(2 << numeric));
        } else {
            skipSpaces();
            if (!multiline || peek() != '\n') {
                throw badEscape();
            }
            while (take('\n')) {
                skipSpaces();
            }
        }
    }

    private int codePoint(int digits) {
        long value = 0;
        for (int i = 0; i < digits; i++) {
            int digit = isBare(peek()) ? Character.digit(peek(), 16) : -1;
            if (digit < 0) {
                throw badEscape();
            }
            value = value * 16 + digit;
            position++;
        }
        if (value > Character.MAX_CODE_POINT
                || (value >= Character.MIN_SURROGATE && value <= Character.MAX_SURROGATE)) {
            throw badEscape();
        }
        return (int) value;
    }

    private ConfigException badEscape() {
        return error("invalid escape in double quotes; use single quotes, or double the backslash");
    }
}
