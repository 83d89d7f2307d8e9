package dev.gatehouse.common.template.syntax;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.template.value.Quoting;
import java.util.ArrayList;
import java.util.List;

/** Splits a template into text and the tokens of its actions. Comments and trimmed white space end here. */
final class Lexer {
    private static final int MAX_TOKENS = 1_000_000;

    private final String source;
    private final String text;
    private final String open;
    private final String close;
    private final List<Token> tokens = new ArrayList<>();
    private int position;
    private int line = 1;

    Lexer(String source, String text, String open, String close) {
        this.source = source;
        this.text = text;
        this.open = open;
        this.close = close;
    }

    List<Token> tokens() {
        for (int start = text.indexOf(open); start >= 0; start = text.indexOf(open, position)) {
            int inside = start + open.length();
            boolean trim = at(inside) == '-' && isSpace(at(inside + 1));
            int end = start;
            while (trim && end > position && isSpace(at(end - 1))) {
                end--;
            }
            plainText(end);
            moveTo(start);
            int first = trim ? inside + 2 : inside;
            if (text.startsWith("/*", first)) {
                comment(first);
            } else {
                emit(TokenType.OPEN, inside, false);
                moveTo(first);
                action();
            }
        }
        plainText(text.length());
        emit(TokenType.END_OF_FILE, position, false);
        return tokens;
    }

    private void plainText(int end) {
        if (end > position) {
            emit(TokenType.TEXT, end, false);
        }
    }

    private void comment(int start) {
        int end = text.indexOf("*/", start + 2);
        if (end < 0) {
            throw error("the comment is never closed with */" + close);
        }
        moveTo(end + 2);
        if (!skipClose()) {
            throw error("a comment must end with */" + close + " or */ -" + close);
        }
    }

    private void action() {
        Location opened = new Location(source, line);
        boolean spaced = false;
        for (int closeLine = line; ; closeLine = line) {
            if (skipClose()) {
                tokens.add(new Token(TokenType.CLOSE, close, closeLine, spaced));
                return;
            }
            if (position == text.length() || text.startsWith(open, position)) {
                throw new ConfigException(opened, open + " is never closed with " + close);
            }
            if (isSpace(at(position))) {
                moveTo(position + 1);
                spaced = true;
            } else {
                token(spaced, opened);
                spaced = false;
            }
        }
    }

    private boolean skipClose() {
        if (isSpace(at(position)) && at(position + 1) == '-' && text.startsWith(close, position + 2)) {
            int end = position + 2 + close.length();
            while (isSpace(at(end))) {
                end++;
            }
            moveTo(end);
            return true;
        }
        boolean closed = text.startsWith(close, position);
        moveTo(closed ? position + close.length() : position);
        return closed;
    }

    private void token(boolean spaced, Location opened) {
        char first = at(position);
        int second = position + 1;
        switch (first) {
            case '|' -> emit(TokenType.PIPE, second, spaced);
            case '(' -> emit(TokenType.LEFT_PAREN, second, spaced);
            case ')' -> emit(TokenType.RIGHT_PAREN, second, spaced);
            case ',' -> emit(TokenType.COMMA, second, spaced);
            case '=' -> emit(TokenType.ASSIGN, second, spaced);
            case '"', '`' -> emit(TokenType.STRING, endOfQuoted(first), spaced);
            case '\'' -> emit(TokenType.CHARACTER, endOfQuoted(first), spaced);
            case '$' -> emit(TokenType.VARIABLE, endOfWord(second), spaced);
            default -> {
                if (text.startsWith(":=", position)) {
                    emit(TokenType.DECLARE, second + 1, spaced);
                } else if (first == '+' || first == '-' || isDigit(first) || (first == '.' && isDigit(at(second)))) {
                    emit(TokenType.NUMBER, endOfNumber(), spaced);
                } else if (first == '.') {
                    emit(endOfWord(second) == second ? TokenType.DOT : TokenType.FIELD, endOfWord(second), spaced);
                } else if (endOfWord(position) > position) {
                    emit(TokenType.WORD, endOfWord(position), spaced);
                } else {
                    throw unexpectedCharacter(opened);
                }
            }
        }
    }

    private ConfigException unexpectedCharacter(Location opened) {
        String shown = Quoting.quote(Character.toString(text.codePointAt(position)), '\'', false);
        if (line != opened.line() || close.charAt(0) == at(position)) {
            return new ConfigException(opened, open + " is not closed with " + close + " before " + shown);
        }
        return error("unexpected " + shown + " inside " + open + " " + close
                + (text.startsWith("\\\"", position)
                        ? "; quotes need no backslash there, even in a quoted value"
                        : ""));
    }

    private int endOfQuoted(char mark) {
        boolean raw = mark == '`';
        for (int i = position + 1; i < text.length() && (raw || at(i) != '\n'); i++) {
            if (at(i) == mark) {
                return i + 1;
            }
            if (!raw && at(i) == '\\' && at(i + 1) != '\n') {
                i++;
            }
        }
        throw error("the closing " + mark + " is missing");
    }

    private int endOfWord(int from) {
        int end = from;
        while (end < text.length() && (at(end) == '_' || Character.isLetterOrDigit(text.codePointAt(end)))) {
            end += Character.charCount(text.codePointAt(end));
        }
        return end;
    }

    /** Takes all that could belong to a number; {@link Literals} then judges it as a whole. */
    private int endOfNumber() {
        int end = position + 1;
        while (!text.startsWith(close, end) && (Character.isLetterOrDigit(at(end)) || "_.+-".indexOf(at(end)) >= 0)) {
            end++;
        }
        return end;
    }

    private void emit(TokenType type, int end, boolean spaced) {
        if (tokens.size() >= MAX_TOKENS) {
            throw error("the template has more than " + MAX_TOKENS + " tokens");
        }
        tokens.add(new Token(type, text.substring(position, end), line, spaced));
        moveTo(end);
    }

    private void moveTo(int target) {
        for (; position < target; position++) {
            line += text.charAt(position) == '\n' ? 1 : 0;
        }
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\r' || c == '\n';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private ConfigException error(String cause) {
        return new ConfigException(new Location(source, line), cause);
    }
}
