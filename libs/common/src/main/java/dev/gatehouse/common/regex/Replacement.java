package dev.gatehouse.common.regex;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.List;

/**
 * What a match is replaced with, in Go's notation: {@code $1}, {@code $name} and their forms in braces stand for
 * groups, and {@code $$} for a dollar sign.
 *
 * @param parts in the order in which they are written out
 * @param unknownGroups the references to groups that the expression lacks, which stand for nothing
 */
public record Replacement(List<Part> parts, List<String> unknownGroups) {
    private static final int NO_GROUP = -1;
    private static final int LONGEST_GROUP_NUMBER = 8;

    /** Literal text, and the group that follows it. */
    public record Part(String text, int group) {
        /** The group's text, which is empty if the group took no part in the match. */
        public String captured(Matcher match) {
            String captured = group == NO_GROUP ? null : match.group(group);
            return captured == null ? "" : captured;
        }
    }

    /** Text in which a dollar sign means nothing. */
    public static Replacement literal(String text) {
        return new Replacement(List.of(new Part(text, NO_GROUP)), List.of());
    }

    /** Never fails: a dollar sign that starts no reference is literal. */
    public static Replacement parse(String template, Pattern pattern) {
        List<Part> parts = new ArrayList<>();
        List<String> unknownGroups = new ArrayList<>();
        StringBuilder literal = new StringBuilder();
        int at = 0;
        while (at < template.length()) {
            int end = referenceEnd(template, at);
            if (end < 0) {
                literal.append(template.charAt(at));
                at += template.startsWith("$$", at) ? 2 : 1;
            } else {
                int brace = template.charAt(at + 1) == '{' ? 1 : 0;
                String name = template.substring(at + 1 + brace, end - brace);
                int group = group(name, pattern);
                if (group == NO_GROUP) {
                    unknownGroups.add(name);
                }
                parts.add(new Part(literal.toString(), group));
                literal.setLength(0);
                at = end;
            }
        }
        parts.add(new Part(literal.toString(), NO_GROUP));
        return new Replacement(List.copyOf(parts), List.copyOf(unknownGroups));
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

    private static int group(String name, Pattern pattern) {
        boolean isNumber = name.length() <= LONGEST_GROUP_NUMBER
                && name.chars().allMatch(c -> c >= '0' && c <= '9')
                && (name.length() == 1 || name.charAt(0) != '0');
        int group = isNumber ? Integer.parseInt(name) : pattern.namedGroups().getOrDefault(name, NO_GROUP);
        return group > pattern.groupCount() ? NO_GROUP : group;
    }
}
