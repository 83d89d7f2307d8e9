package dev.gatehouse.gateway.middleware.rewrite;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.common.regex.Replacement;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replaces every match as Go's {@code ReplaceAllString} does, within bounds that suit text from clients. */
public final class RegexReplacement {
    private static final int LONGEST_RESULT = 1 << 20;
    /** One search is linear, but each match starts another, which may read the whole text again. */
    private static final long MOST_SCANNED = 1 << 22;

    private final Pattern pattern;
    private final Replacement template;

    /** The text has too many matches, or the result would be too long. */
    public static final class TooLong extends Exception {
        TooLong() {
            super(null, null, false, false);
        }
    }

    RegexReplacement(Pattern pattern, String template) {
        this.pattern = pattern;
        this.template = Replacement.parse(template, pattern);
    }

    /** Reads a middleware's options {@code regex} and {@code replacement}. */
    public static RegexReplacement of(String regex, String template, MiddlewareContext context) {
        RegexReplacement replacement =
                new RegexReplacement(context.read("regex", () -> Regexes.compile(regex)), template);
        List<String> unknownGroups = replacement.template.unknownGroups();
        if (!unknownGroups.isEmpty()) {
            context.warn(
                    "replacement",
                    "uses the group \"" + unknownGroups.get(0) + "\", which the regex does not have, so it"
                            + " stands for nothing; before a letter or digit, write ${1} for $1");
        }
        if (template.contains("$${") || template.contains("$$1")) {
            context.warn(
                    "replacement",
                    "has $$ before a group, which makes it plain text; only Compose files need it doubled");
        }
        return replacement;
    }

    /** The text with every match replaced, or null if there is no match. */
    public @Nullable String apply(String text) throws TooLong {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            return null;
        }
        StringBuilder out = new StringBuilder(text.length() + 32);
        int copied = 0;
        int from;
        long scanned = 0;
        do {
            int start = matcher.start();
            int end = matcher.end();
            scanned += text.length();
            if (scanned > MOST_SCANNED) {
                throw new TooLong();
            }
            // Go does not count an empty match that directly follows another match.
            if (end > copied || start == 0) {
                expand(matcher, out.append(text, copied, start));
                copied = end;
            }
            from = end > start || end == text.length() ? end : text.offsetByCodePoints(end, 1);
        } while (copied < text.length() && matcher.find(from));
        return out.append(text, copied, text.length()).toString();
    }

    private void expand(Matcher match, StringBuilder out) throws TooLong {
        List<Replacement.Part> parts = template.parts();
        for (int i = 0; i < parts.size(); i++) {
            Replacement.Part part = parts.get(i);
            out.append(part.text()).append(part.captured(match));
            if (out.length() > LONGEST_RESULT) {
                throw new TooLong();
            }
        }
    }
}
