package dev.gatehouse.common.template.value;

import com.google.re2j.Pattern;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads numbers in Go's syntax, and converts values to numbers as leniently as Sprig does. */
public final class Numbers {
    /** Longer text is no number. */
    public static final int MAX_LENGTH = 400;

    private static final Pattern INTEGER =
            Pattern.compile("(?i)[+-]?(0x(_?[0-9a-f])+|0b(_?[01])+|0o?(_?[0-7])+|0|[1-9](_?[0-9])*)");
    private static final String DIGITS = "[0-9](_?[0-9])*";
    private static final Pattern FLOAT = Pattern.compile("(?i)[+-]?((D(\\.(D)?)?|\\.D)(e[+-]?D)?".replace("D", DIGITS)
            + "|0x(_?H(\\.(H)?)?|\\.H)p[+-]?".replace("H", "[0-9a-f](_?[0-9a-f])*") + DIGITS + ")");
    private static final Pattern ZERO_FRACTION = Pattern.compile("\\.0+$");

    private Numbers() {}

    /** Null if the text is no integer literal, or needs more than 64 bits. */
    public static @Nullable Long parseInteger(String text) {
        if (!INTEGER.matches(text)) {
            return null;
        }
        String sign = text.startsWith("-") ? "-" : "";
        String digits = text.substring(text.startsWith("+") ? 1 : sign.length())
                .replace("_", "")
                .toLowerCase(Locale.ROOT);
        int radix = digits.length() < 2 || digits.charAt(0) != '0'
                ? 10
                : switch (digits.charAt(1)) {
                    case 'x' -> 16;
                    case 'b' -> 2;
                    default -> 8;
                };
        boolean lettered = radix != 10 && Character.isLetter(digits.charAt(1));
        return parseDigits(sign + digits.substring(lettered ? 2 : 0), radix);
    }

    /** An optional sign and ASCII digits; null for anything else. */
    public static @Nullable Long parseDigits(String text, int radix) {
        try {
            return text.chars().allMatch(c -> c < 0x80) ? Long.valueOf(text, radix) : null;
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }

    /** Null if the text is no float literal, or too large. */
    public static @Nullable Double parseFloat(String text) {
        if (!FLOAT.matches(text)) {
            return null;
        }
        double value = Double.parseDouble(text.replace("_", ""));
        return Double.isFinite(value) ? value : null;
    }

    /** Zero for whatever is not a number. */
    public static long toInteger(@Nullable Object value) {
        if (value instanceof String text && text.length() <= MAX_LENGTH) {
            Long parsed = parseInteger(ZERO_FRACTION.matcher(text).replaceFirst(""));
            return parsed == null ? 0 : parsed;
        }
        if (value instanceof Number number) {
            return number.longValue();
        }
        return value instanceof Boolean flag && flag ? 1 : 0;
    }

    /** Zero for whatever is not a number. */
    public static double toFloat(@Nullable Object value) {
        if (value instanceof String text && text.length() <= MAX_LENGTH) {
            Double parsed = parseFloat(text);
            return parsed == null ? 0 : parsed;
        }
        return value instanceof Double number ? number : (double) toInteger(value);
    }
}
