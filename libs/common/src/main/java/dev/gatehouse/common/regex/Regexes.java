package dev.gatehouse.common.regex;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.gatehouse.common.diagnostic.ConfigException;

/** The way to compile an expression that a user wrote. */
public final class Regexes {
    private Regexes() {}

    /** Compiles Go's syntax, or raises a {@link ConfigException} with the cause. */
    public static Pattern compile(String regex) {
        RegexBounds.check(regex);
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            boolean looksAround =
                    regex.contains("(?=") || regex.contains("(?!") || regex.contains("(?<!") || regex.contains("(?<=");
            throw new ConfigException("invalid regular expression: " + e.getDescription() + ": `" + e.getPattern() + "`"
                    + (looksAround ? " (Go's syntax has no lookahead or lookbehind)" : ""));
        }
    }
}
