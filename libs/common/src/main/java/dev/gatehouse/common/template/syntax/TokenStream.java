package dev.gatehouse.common.template.syntax;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import java.util.List;
import java.util.function.Supplier;

/** The parsers' place in the tokens, and how deeply they have nested to get there. */
final class TokenStream {
    private static final int MAX_NESTING = 100;

    private final String source;
    private final List<Token> tokens;
    private int position;
    private int nesting;

    TokenStream(String source, List<Token> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        position++;
        return token;
    }

    boolean skip(TokenType type) {
        boolean found = peek().is(type);
        position += found ? 1 : 0;
        return found;
    }

    Token expect(TokenType type, String wanted) {
        if (!peek().is(type)) {
            throw error(peek(), "expected " + wanted + ", found " + peek().describe());
        }
        return next();
    }

    <T> T nested(Token opening, Supplier<T> parser) {
        if (++nesting > MAX_NESTING) {
            throw error(opening, "blocks and parentheses are nested more than " + MAX_NESTING + " levels deep");
        }
        T parsed = parser.get();
        nesting--;
        return parsed;
    }

    boolean isNested() {
        return nesting > 0;
    }

    /** Runs code that reports faults without a place, and gives them that of {@code token}. */
    <T> T at(Token token, Supplier<T> work) {
        try {
            return work.get();
        } catch (ConfigException fault) {
            throw error(token, String.valueOf(fault.getMessage()));
        }
    }

    ConfigException error(Token token, String cause) {
        return new ConfigException(new Location(source, token.line()), cause);
    }
}
