package dev.gatehouse.common.template.value;

import java.util.HexFormat;

/** Writes strings and characters as Go literals. */
public final class Quoting {
    /** Each control character here is written as a backslash and the letter at the same place in {@link #LETTERS}. */
    public static final String CONTROLS = "\007\b\f\n\r\t\013";

    public static final String LETTERS = "abfnrtv";

    private Quoting() {}

    public static String quote(String text, char mark, boolean asciiOnly) {
        StringBuilder out = new StringBuilder().append(mark);
        HexFormat hex = HexFormat.of();
        text.codePoints().forEach(c -> {
            if (c == mark || c == '\\') {
                out.append('\\').append((char) c);
            } else if (isPrintable(c) && (c < 0x80 || !asciiOnly)) {
                out.appendCodePoint(c);
            } else if (CONTROLS.indexOf(c) >= 0) {
                out.append('\\').append(LETTERS.charAt(CONTROLS.indexOf(c)));
            } else if (c < 0x80 || Utf8.isStrayByte(c)) {
                out.append("\\x").append(hex.toHexDigits((byte) c));
            } else if (c <= 0xFFFF) {
                out.append("\\u").append(hex.toHexDigits((char) c));
            } else {
                out.append("\\U").append(hex.toHexDigits(c));
            }
            Budget.checkText(out.length());
        });
        return out.append(mark).toString();
    }

    static boolean fitsBackquotes(String text) {
        return text.codePoints()
                .noneMatch(c -> (c < ' ' && c != '\t') || c == '`' || c == 0x7F || c == 0xFEFF || Utf8.isStrayByte(c));
    }

    /** Letters, marks, numbers, punctuation, symbols and the plain space. */
    public static boolean isPrintable(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.PRIVATE_USE,
                    Character.UNASSIGNED,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            case Character.SPACE_SEPARATOR -> codePoint == ' ';
            default -> true;
        };
    }
}
