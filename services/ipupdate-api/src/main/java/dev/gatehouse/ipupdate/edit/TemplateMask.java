package dev.gatehouse.ipupdate.edit;

import java.util.Arrays;

/** Hides template actions behind filler of the same length, so that the text around them can be searched. */
final class TemplateMask {
    private TemplateMask() {}

    /** Actions that have lines to themselves become blank, and the others become a word. */
    static String apply(String text) {
        char[] blanked = text.toCharArray();
        boolean[] inAction = new boolean[blanked.length];
        for (int start = text.indexOf("{{"); start >= 0; ) {
            int end = endOfAction(text, start);
            Arrays.fill(blanked, start, end, ' ');
            Arrays.fill(inAction, start, end, true);
            start = text.indexOf("{{", end);
        }
        String blank = new String(blanked);
        StringBuilder masked = new StringBuilder(blank.length());
        for (String line : blank.split("(?<=\n)", -1)) {
            boolean onlyActions = line.isBlank() || line.stripLeading().startsWith("#");
            for (int i = 0; i < line.length(); i++) {
                masked.append(inAction[masked.length()] && !onlyActions ? 'x' : line.charAt(i));
            }
        }
        return masked.toString();
    }

    private static int endOfAction(String text, int start) {
        int at = start + 2;
        while (at < text.length() && !text.startsWith("}}", at)) {
            char c = text.charAt(at);
            if (text.startsWith("/*", at)) {
                int close = text.indexOf("*/", at + 2);
                at = close < 0 ? text.length() : close + 2;
            } else {
                at = c == '"' || c == '`' || c == '\'' ? endOfString(text, at) : at + 1;
            }
        }
        return Math.min(at + 2, text.length());
    }

    private static int endOfString(String text, int start) {
        char quote = text.charAt(start);
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != quote) {
            at += text.charAt(at) == '\\' && quote != '`' ? 2 : 1;
        }
        return at + 1;
    }
}
