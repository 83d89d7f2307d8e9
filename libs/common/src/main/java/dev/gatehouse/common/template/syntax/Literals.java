package dev.gatehouse.common.template.syntax;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.template.value.Complex;
import dev.gatehouse.common.template.value.Numbers;
import dev.gatehouse.common.template.value.Quoting;
import dev.gatehouse.common.template.value.Utf8;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** The values of Go's number, character and string literals. */
final class Literals {
    private Literals() {}

    static Object number(String text) {
        if (text.length() > Numbers.MAX_LENGTH) {
            throw new ConfigException("a number is longer than " + Numbers.MAX_LENGTH + " characters");
        }
        Object value = text.endsWith("i") ? complex(text.substring(0, text.length() - 1)) : Numbers.parseInteger(text);
        if (value == null && text.chars().anyMatch(c -> ".eEpP".indexOf(c) >= 0)) {
            value = Numbers.parseFloat(text);
        }
        if (value == null) {
            throw new ConfigException("\"" + text + "\" is not a number that fits 64 bits; text needs quotes");
        }
        return value;
    }

    private static @Nullable Complex complex(String text) {
        for (int split = 0; split < text.length(); split++) {
            if (split == 0 || text.charAt(split) == '+' || text.charAt(split) == '-') {
                Double real = Numbers.parseFloat(split == 0 ? "0" : text.substring(0, split));
                Double imaginary = Numbers.parseFloat(text.substring(split));
                if (real != null && imaginary != null) {
                    return new Complex(real, imaginary);
                }
            }
        }
        return null;
    }

    static long character(String quoted) {
        String value = string(quoted);
        if (value.codePointCount(0, value.length()) != 1) {
            throw new ConfigException("single quotes hold one character; a string needs double quotes or backquotes");
        }
        int codePoint = value.codePointAt(0);
        return Utf8.isStrayByte(codePoint) ? codePoint & 0xFF : codePoint;
    }

    static String string(String quoted) {
        char mark = quoted.charAt(0);
        String body = quoted.substring(1, quoted.length() - 1);
        if (mark == '`') {
            return body.replace("\r", "");
        }
        // Through bytes, because "\xc3\xa9" is one character.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int position = 0;
        for (int slash = body.indexOf('\\'); slash >= 0; slash = body.indexOf('\\', position)) {
            bytes.writeBytes(Utf8.encode(body.substring(position, slash)));
            position = escape(body, slash + 1, mark, bytes);
        }
        bytes.writeBytes(Utf8.encode(body.substring(position)));
        return Utf8.decode(bytes.toByteArray());
    }

    /** Writes the escape that starts at {@code start}, after its backslash, and returns where it ends. */
    private static int escape(String body, int start, char mark, ByteArrayOutputStream bytes) {
        char letter = body.charAt(start);
        int control = Quoting.LETTERS.indexOf(letter);
        if (control >= 0 || letter == mark || letter == '\\') {
            bytes.write(control >= 0 ? Quoting.CONTROLS.charAt(control) : letter);
            return start + 1;
        }
        if (letter == 'u' || letter == 'U') {
            int end = start + (letter == 'u' ? 5 : 9);
            int codePoint = digits(body, start + 1, end, 16, Character.MAX_CODE_POINT);
            if (Character.getType(codePoint) == Character.SURROGATE) {
                throw badEscape(letter);
            }
            bytes.writeBytes(Utf8.encode(Character.toString(codePoint)));
            return end;
        }
        int end = start + 3;
        bytes.write(letter == 'x' ? digits(body, start + 1, end, 16, 0xFF) : digits(body, start, end, 8, 0xFF));
        return end;
    }

    private static int digits(String body, int from, int to, int radix, int max) {
        boolean present = to <= body.length() && Character.isLetterOrDigit(body.charAt(from));
        Long value = present ? Numbers.parseDigits(body.substring(from, to), radix) : null;
        if (value == null || value > max) {
            throw badEscape(body.charAt(radix == 8 ? from : from - 1));
        }
        return value.intValue();
    }

    private static ConfigException badEscape(char letter) {
        return new ConfigException(
                "invalid escape \\" + letter + " in a string; double the backslash, or use backquotes");
    }
}
