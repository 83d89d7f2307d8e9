package dev.gatehouse.common.template.syntax;

/**
 * One piece of a template's text.
 *
 * @param spaced whether white space comes before it, which tells {@code .a .b} from {@code .a.b}
 */
record Token(TokenType type, String text, int line, boolean spaced) {
    boolean is(TokenType other) {
        return type == other;
    }

    boolean isWord(String word) {
        return type == TokenType.WORD && text.equals(word);
    }

    /** For messages. A string literal may be a secret, so it is not repeated. */
    String describe() {
        return type == TokenType.STRING ? "a string" : "\"" + text + "\"";
    }
}
