package dev.gatehouse.common.template.function;

import java.util.function.IntUnaryOperator;

/** Changes the case of letters, and the style of names. */
final class CaseFunctions {
    private CaseFunctions() {}

    static void register(Registry registry) {
        registry.addTextual("upper", text -> map(text, Character::toUpperCase));
        registry.addTextual("lower", text -> map(text, Character::toLowerCase));
        registry.addTextual("title", CaseFunctions::title);
        registry.addTextual("normalize", CaseFunctions::normalize);
        registry.addTextual("snakecase", text -> lowerWords(text, '_'));
        registry.addTextual("kebabcase", text -> lowerWords(text, '-'));
        registry.addTextual("camelcase", CaseFunctions::camelCase);
    }

    /** One character for one, as in Go; Java's string methods would turn ß into SS. */
    private static String map(String text, IntUnaryOperator conversion) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().map(conversion).forEach(out::appendCodePoint);
        return out.toString();
    }

    private static String title(String text) {
        StringBuilder out = new StringBuilder(text.length());
        boolean startsWord = true;
        for (int c : text.codePoints().toArray()) {
            out.appendCodePoint(startsWord ? Character.toTitleCase(c) : c);
            startsWord = c < 0x80 ? !Character.isLetterOrDigit(c) && c != '_' : StringFunctions.isSpace(c);
        }
        return out.toString();
    }

    /** Keeps the runs of letters and numbers, with one dash between them. */
    private static String normalize(String text) {
        StringBuilder out = new StringBuilder(text.length());
        boolean gap = false;
        for (int c : text.codePoints().toArray()) {
            int type = Character.getType(c);
            boolean kept =
                    Character.isLetterOrDigit(c) || type == Character.LETTER_NUMBER || type == Character.OTHER_NUMBER;
            if (kept) {
                out.append(gap && !out.isEmpty() ? "-" : "").appendCodePoint(c);
            }
            gap = !kept;
        }
        return out.toString();
    }

    private static String lowerWords(String text, char joint) {
        int[] characters = text.codePoints().toArray();
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < characters.length; i++) {
            if (i > 0 && startsWord(characters, i)) {
                out.append(joint);
            }
            out.appendCodePoint(isJoint(characters[i]) ? joint : Character.toLowerCase(characters[i]));
        }
        return out.toString();
    }

    /** Words start at "Server" in httpServer and HTTPServer, and at "2xx" in http2xx, but not in http2. */
    private static boolean startsWord(int[] characters, int at) {
        int before = characters[at - 1];
        if (Character.isUpperCase(characters[at])) {
            return Character.isUpperCase(before) ? isLowerAt(characters, at + 1) : Character.isLetterOrDigit(before);
        }
        if (!Character.isDigit(characters[at]) || !Character.isLetter(before)) {
            return false;
        }
        int start = at;
        while (isLowerAt(characters, start - 1)) {
            start--;
        }
        int end = at;
        while (end < characters.length && Character.isDigit(characters[end])) {
            end++;
        }
        return isLowerAt(characters, end) && (start == 0 || !Character.isDigit(characters[start - 1]));
    }

    private static boolean isLowerAt(int[] characters, int at) {
        return at >= 0 && at < characters.length && Character.isLowerCase(characters[at]);
    }

    /** Drops one joint before each word but the first. Those words start with one capital, and the first with none. */
    private static String camelCase(String text) {
        int[] characters = text.codePoints().toArray();
        StringBuilder out = new StringBuilder(text.length());
        boolean inName = false;
        boolean inOpeningCapitals = false;
        for (int i = 0; i < characters.length; i++) {
            int c = characters[i];
            if (isJoint(c)) {
                boolean beforeWord = i + 1 < characters.length && !isJoint(characters[i + 1]);
                out.append(inName && beforeWord ? "" : Character.toString(c));
            } else if (!inName || isJoint(characters[i - 1])) {
                out.appendCodePoint(inName ? Character.toUpperCase(c) : Character.toLowerCase(c));
                inOpeningCapitals = Character.isUpperCase(c);
                inName = true;
            } else {
                inOpeningCapitals &= Character.isUpperCase(c);
                out.appendCodePoint(inOpeningCapitals ? Character.toLowerCase(c) : c);
            }
        }
        return out.toString();
    }

    private static boolean isJoint(int c) {
        return c == '-' || c == '_' || StringFunctions.isSpace(c);
    }
}
