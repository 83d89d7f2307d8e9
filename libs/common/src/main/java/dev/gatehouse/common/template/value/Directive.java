package dev.gatehouse.common.template.value;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One {@code %} directive of {@code printf}, and what it makes of a single string, number or boolean.
 *
 * @param precision negative if none was given
 */
record Directive(String flags, int width, int precision, int verb) {
    static final Directive PLAIN = new Directive("", 0, -1, 'v');

    /** Null if the verb does not apply to this type. */
    @Nullable
    String format(Object value) {
        if (value instanceof String text) {
            return string(text);
        }
        if (value instanceof Long number) {
            return integer(number);
        }
        if (value instanceof Double number) {
            return floating(number);
        }
        if (value instanceof Complex complex) {
            String real = floating(complex.real());
            Directive signed = new Directive(flags + "+", width, precision, verb == 'v' ? 'g' : verb);
            return real == null ? null : "(" + real + signed.floating(complex.imaginary()) + "i)";
        }
        return verb == 'v' || verb == 't' ? pad(value.toString()) : null;
    }

    /** The directive for the value inside a mark such as {@code %!d(string=a)}. */
    Directive natural(Object value) {
        int naturalVerb =
                value instanceof String ? 's' : value instanceof Long ? 'd' : value instanceof Boolean ? 't' : 'g';
        return new Directive(flags, width, precision, naturalVerb);
    }

    /** Go's rarest forms are refused, rather than printed some other way. */
    void requireSupported(@Nullable Object value) {
        boolean fractional = value instanceof Double || value instanceof Complex;
        boolean needsGoSyntax = verb == 'v'
                && value != null
                && !(value instanceof String || value instanceof Long || value instanceof Boolean);
        if ((fractional && "xXb".indexOf(verb) >= 0) || (has('#') && (fractional || needsGoSyntax || verb == 'U'))) {
            throw new ConfigException("%" + flags + Character.toString(verb) + " is not supported for "
                    + Kind.of(value).phrase());
        }
    }

    private @Nullable String string(String text) {
        return switch (verb) {
            case 's' -> pad(truncated(text));
            case 'v' -> pad(has('#') ? Quoting.quote(truncated(text), '"', false) : truncated(text));
            case 'q' ->
                pad(
                        has('#') && Quoting.fitsBackquotes(truncated(text))
                                ? "`" + truncated(text) + "`"
                                : Quoting.quote(truncated(text), '"', has('+')));
            case 'x', 'X' -> pad(cased(hex(Utf8.encode(text))));
            default -> null;
        };
    }

    private String truncated(String text) {
        boolean whole = precision < 0 || precision >= text.codePointCount(0, text.length());
        return whole ? text : text.substring(0, text.offsetByCodePoints(0, precision));
    }

    private String hex(byte[] bytes) {
        int count = precision < 0 ? bytes.length : Math.min(precision, bytes.length);
        Budget.checkText(2L * count);
        String prefix = has('#') && count > 0 ? "0x" : "";
        return has(' ')
                ? HexFormat.ofDelimiter(" ").withPrefix(prefix).formatHex(bytes, 0, count)
                : prefix + HexFormat.of().formatHex(bytes, 0, count);
    }

    private @Nullable String integer(long number) {
        return switch (verb) {
            case 'v', 'd' -> digits(number, 10, "");
            case 'b' -> digits(number, 2, has('#') ? "0b" : "");
            case 'o' -> digits(number, 8, has('#') ? "0" : "");
            case 'O' -> digits(number, 8, "0o");
            case 'x', 'X' -> cased(digits(number, 16, has('#') ? "0x" : ""));
            case 'c' -> pad(character(number));
            case 'q' -> pad(Quoting.quote(character(number), '\'', has('+')));
            case 'U' ->
                padWith(' ', "U+" + zeros(Long.toHexString(number), Math.max(precision, 4)))
                        .toUpperCase(Locale.ROOT);
            default -> null;
        };
    }

    private static String character(long number) {
        boolean valid = number >= 0 && number <= Character.MAX_CODE_POINT && (number < 0xD800 || number > 0xDFFF);
        return Character.toString(valid ? (int) number : 0xFFFD);
    }

    private String digits(long number, int radix, String prefix) {
        if (precision == 0 && number == 0) {
            return padWith(' ', "");
        }
        String sign = sign(number < 0);
        int least = precision < 0 && padsWithZeros() ? width - sign.length() : precision;
        String digits = zeros(Long.toUnsignedString(number < 0 ? -number : number, radix), least);
        boolean prefixed = prefix.equals("0") && digits.startsWith("0");
        return padWith(' ', sign + (prefixed ? "" : prefix) + digits);
    }

    private @Nullable String floating(double number) {
        if ("vgGeEfF".indexOf(verb) < 0) {
            return null;
        }
        String sign = sign(Floats.isNegative(number));
        if (!Double.isFinite(number)) {
            return padWith(' ', Double.isNaN(number) ? sign + "NaN" : (sign.isEmpty() ? "+" : sign) + "Inf");
        }
        double size = Math.abs(number);
        String digits =
                switch (verb) {
                    case 'f', 'F' -> Floats.fixed(size, precision < 0 ? 6 : precision);
                    case 'e', 'E' -> Floats.scientific(size, precision < 0 ? 6 : precision);
                    default -> Floats.general(size, precision);
                };
        return padWith(' ', sign + cased(padsWithZeros() ? zeros(digits, width - sign.length()) : digits));
    }

    private String sign(boolean negative) {
        if (negative) {
            return "-";
        }
        // With %v a plus asks for field names, not for a sign.
        return has('+') && verb != 'v' ? "+" : has(' ') ? " " : "";
    }

    String pad(String text) {
        return padWith(padsWithZeros() ? '0' : ' ', text);
    }

    private String padWith(char filler, String text) {
        int missing = width == 0 ? 0 : width - text.codePointCount(0, text.length());
        if (missing <= 0) {
            return text;
        }
        return has('-') ? text + " ".repeat(missing) : String.valueOf(filler).repeat(missing) + text;
    }

    private static String zeros(String digits, int least) {
        return "0".repeat(Math.max(0, least - digits.length())) + digits;
    }

    private String cased(String text) {
        return Character.isUpperCase(verb) ? text.toUpperCase(Locale.ROOT) : text;
    }

    private boolean padsWithZeros() {
        return has('0') && !has('-');
    }

    private boolean has(char flag) {
        return flags.indexOf(flag) >= 0;
    }
}
