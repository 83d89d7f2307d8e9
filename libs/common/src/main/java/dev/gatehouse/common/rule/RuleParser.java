package dev.gatehouse.common.rule;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a rule into calls and operators, without knowing any matcher.
 *
 * <p>Traefik reads rules as Go expressions. So comments are allowed, and a line may end only where the expression
 * cannot: after an operator, an opening parenthesis or a comma.
 */
public final class RuleParser {
    public static final int MAX_LENGTH = 262_144;
    public static final int MAX_DEPTH = 100;

    private final String rule;
    private int at;

    private RuleParser(String rule) {
        this.rule = rule;
        this.at = rule.startsWith("\ufeff") ? 1 : 0;
    }

    /** Parses the rule, or raises a {@link ConfigException} with the column and the cause. */
    public static Expression<Call> parse(String rule) {
        if (rule.isBlank()) {
            throw new ConfigException("the rule is empty");
        }
        if (rule.length() > MAX_LENGTH) {
            throw new ConfigException("the rule has " + rule.length() + " characters; the most is " + MAX_LENGTH);
        }
        RuleParser parser = new RuleParser(rule);
        Expression<Call> expression = parser.alternatives(0);
        parser.skipBlanks();
        if (parser.at < rule.length()) {
            throw RuleErrors.unexpected(rule, parser.at, "&& or ||");
        }
        return expression;
    }

    private Expression<Call> alternatives(int depth) {
        List<Expression<Call>> operands = new ArrayList<>(2);
        do {
            operands.add(conjunction(depth));
        } while (takeOnSameLine("||"));
        return Expression.anyOf(operands);
    }

    private Expression<Call> conjunction(int depth) {
        List<Expression<Call>> operands = new ArrayList<>(2);
        do {
            operands.add(operand(depth));
        } while (takeOnSameLine("&&"));
        return Expression.allOf(operands);
    }

    private Expression<Call> operand(int depth) {
        skipBlanks();
        if (depth > MAX_DEPTH) {
            throw RuleErrors.at(rule, at, "parentheses and ! nest more than " + MAX_DEPTH + " deep");
        }
        if (take("!")) {
            return new Expression.Not<>(operand(depth + 1));
        }
        if (take("(")) {
            Expression<Call> inner = alternatives(depth + 1);
            require(")", "&&, || or a closing parenthesis");
            return inner;
        }
        return new Expression.Leaf<>(call());
    }

    private Call call() {
        int start = at;
        while (at < rule.length() && Character.isLetterOrDigit(rule.charAt(at))) {
            at++;
        }
        if (at == start) {
            throw RuleErrors.unexpected(rule, at, "a matcher");
        }
        String name = rule.substring(start, at);
        require("(", "an opening parenthesis");
        List<String> arguments = new ArrayList<>(2);
        do {
            skipBlanks();
            if (rule.startsWith(")", at)) {
                break;
            }
            arguments.add(string());
        } while (takeOnSameLine(","));
        require(")", "a comma or a closing parenthesis");
        return new Call(name, arguments, start);
    }

    private String string() {
        if (!rule.startsWith("`", at) && !rule.startsWith("\"", at)) {
            throw RuleErrors.unexpected(rule, at, "a string in backticks");
        }
        int start = at;
        at = StringLiterals.end(rule, start);
        return StringLiterals.value(rule, start, at);
    }

    private void require(String token, String expected) {
        if (!takeOnSameLine(token)) {
            skipBlanks();
            throw RuleErrors.unexpected(rule, at, expected);
        }
    }

    private boolean takeOnSameLine(String token) {
        int before = at;
        boolean newLine = skipBlanks();
        if (!take(token)) {
            at = before;
            return false;
        }
        if (newLine) {
            throw RuleErrors.at(
                    rule,
                    at - token.length(),
                    "a line cannot start with \"" + token + "\" here; move it to the end of the line before");
        }
        return true;
    }

    private boolean take(String token) {
        boolean found = rule.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    /** Passes over white space and comments, and says whether a line ended among them. */
    private boolean skipBlanks() {
        int start = at;
        while (at < rule.length()) {
            char c = rule.charAt(at);
            if (c == ' ' || c == '\t' || c == '\r' || c == '\n') {
                at++;
            } else if (c != '/' || !skipComment()) {
                break;
            }
        }
        for (int i = start; i < at; i++) {
            if (rule.charAt(i) == '\n') {
                return true;
            }
        }
        return false;
    }

    private boolean skipComment() {
        if (take("//")) {
            int end = rule.indexOf('\n', at);
            at = end < 0 ? rule.length() : end;
            return true;
        }
        if (take("/*")) {
            int end = rule.indexOf("*/", at);
            if (end < 0) {
                throw RuleErrors.at(rule, at - 2, "this comment is not closed");
            }
            at = end + 2;
            return true;
        }
        return false;
    }
}
