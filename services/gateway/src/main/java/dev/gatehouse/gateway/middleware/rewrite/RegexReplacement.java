package dev.gatehouse.gateway.middleware.rewrite;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Replaces every match as Go's {@code ReplaceAllString} does. In the template, {@code $1}, {@code $name} and their
 * forms in braces stand for groups, and {@code $$} for a dollar sign.
 */
public final class RegexReplacement {
    private static final int LONGEST_RESULT = 1 << 20;
    /** One search is linear, but each match starts another, which may read the whole text again. */
    private static final long MOST_SCANNED = 1 << 22;

    private static final int NO_GROUP = -1;
    private static final int LONGEST_GROUP_NUMBER = 8;

    private final Pattern pattern;
    private final List<Part> parts = new ArrayList<>();
    private final List<String> unknownGroups = new ArrayList<>();

    /** Literal text, and the group that follows it. */
    private record Part(String text, int group) {}

    /** The text has too many matches, or the result would be too long. */
    public static final class TooLong extends Exception {
        TooLong() {
            super(null, null, false, false);
        }
    }

    RegexReplacement(Pattern pattern, String template) {
        this.pattern = pattern;
        StringBuilder literal = new StringBuilder();
        int at = 0;
        while (at < template.length()) {
            int end = referenceEnd(template, at);
            if (end < 0) {
                literal.append(template.charAt(at));
                at += template.startsWith("$$", at) ? 2 : 1;
            } else {
                int brace = template.charAt(at + 1) == '{' ? 1 : 0;
                parts.add(new Part(literal.toString(), group(template.substring(at + 1 + brace, end - brace))));
                literal.setLength(0);
                at = end;
            }
        }
        parts.add(new Part(literal.toString(), NO_GROUP));
    }

    /** Reads a middleware's options {@code regex} and {@code replacement}. */
    public static RegexReplacement of(String regex, String template, MiddlewareContext context) {
        RegexReplacement replacement =
                new RegexReplacement(context.read("regex", () -> Regexes.compile(regex)), template);
        if (!replacement.unknownGroups.isEmpty()) {
            context.warn(
                    "replacement",
                    "uses the group \"" + replacement.unknownGroups.get(0) + "\", which the regex does not have, so it"
                            + " stands for nothing; before a letter or digit, write ${1} for $1");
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
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            String captured = part.group() == NO_GROUP ? null : match.group(part.group());
            out.append(part.text()).append(captured == null ? "" : captured);
            if (out.length() > LONGEST_RESULT) {
                throw new TooLong();
            }
        }
    }

    /** Where the reference that starts here ends, or -1 if none does. A name is as long as it can be. */
    private static int referenceEnd(String template, int at) {
        if (template.charAt(at) != '$') {
            return -1;
        }
        boolean braced = template.startsWith("{", at + 1);
        int start = at + (braced ? 2 : 1);
        int end = start;
        while (end < template.length()
                && (template.charAt(end) == '_' || Character.isLetterOrDigit(template.codePointAt(end)))) {
            end = template.offsetByCodePoints(end, 1);
        }
        if (end == start || (braced && !template.startsWith("}", end))) {
            return -1;
        }
        return braced ? end + 1 : end;
    }

    private int group(String name) {
        boolean isNumber = name.length() <= LONGEST_GROUP_NUMBER
                && name.chars().allMatch(c -> c >= '0' && c <= '9')
                && (name.length() == 1 || name.charAt(0) != '0');
        int group = isNumber ? Integer.parseInt(name) : pattern.namedGroups().getOrDefault(name, NO_GROUP);
        if (group == NO_GROUP || group > pattern.groupCount()) {
            unknownGroups.add(name);
            return NO_GROUP;
        }
        return group;
    }
}
