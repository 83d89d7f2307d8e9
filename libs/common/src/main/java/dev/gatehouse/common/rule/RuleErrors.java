package dev.gatehouse.common.rule;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.Locale;

/** Words a fault in a rule: where it is, and what was probably meant. */
final class RuleErrors {
    private RuleErrors() {}

    static ConfigException at(String rule, int offset, String cause) {
        int lineStart = rule.lastIndexOf('\n', offset - 1) + 1;
        long line = rule.chars().limit(offset).filter(c -> c == '\n').count() + 1;
        String place = (rule.strip().indexOf('\n') < 0 && line == 1 ? "" : "line " + line + ", ") + "column "
                + (rule.codePointCount(lineStart, offset) + 1);
        return new ConfigException(place + " of the rule: " + cause);
    }

    static ConfigException unexpected(String rule, int offset, String expected) {
        if (offset == rule.length()) {
            return at(rule, offset, "expected " + expected + ", but the rule ends");
        }
        int found = rule.codePointAt(offset);
        String shown = found > ' ' && found < 0x7f
                ? "\"" + (char) found + "\""
                : String.format(Locale.ROOT, "the character U+%04X", found);
        return at(rule, offset, "expected " + expected + ", but found " + shown + hint(rule, offset));
    }

    private static String hint(String rule, int offset) {
        char found = rule.charAt(offset);
        return switch (found) {
            case '\'' -> "; single quotes make no string, use backticks: Host(`example.com`)";
            case '\u2018', '\u2019', '\u201c', '\u201d', '\u00b4' -> "; use backticks: Host(`example.com`)";
            case '&', '|' -> rule.startsWith("" + found + found, offset) ? "" : "; the operator is " + found + found;
            case ',', ';' -> "; join matchers with && or ||";
            case ':' -> "; Name:value is the syntax of Traefik 1, write Name(`value`)";
            case '$' -> "; variables are not expanded here";
            default -> "";
        };
    }
}
