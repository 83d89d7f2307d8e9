package dev.gatehouse.gateway.observe.accesslog;

import dev.gatehouse.common.url.WireText;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Keeps a client's text inside its field and its line. Invalid UTF-8 arrives as {@link WireText} marks it. */
final class Escaping {
    private static final char LINE_SEPARATOR = 0x2028;
    private static final char PARAGRAPH_SEPARATOR = 0x2029;
    private static final char REPLACEMENT = 0xfffd;

    private Escaping() {}

    /** The inside of a JSON string, escaped as Traefik does: HTML's special characters too. */
    static void json(String text, StringBuilder out) {
        int plain = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' || isUnprintable(text, i)) {
                out.append(text, plain, i).append('\\');
                plain = i + 1;
                int brief = "\"\\\b\f\n\r\t".indexOf(c);
                if (brief >= 0) {
                    out.append("\"\\bfnrt".charAt(brief));
                } else {
                    out.append('u').append(HexFormat.of().toHexDigits(Character.isSurrogate(c) ? REPLACEMENT : c));
                }
            }
        }
        appendRest(text, plain, out);
    }

    /** A field of a CLF line, escaped as Apache does: a backslash before a quote or itself, else bytes in hex. */
    static void clf(String text, StringBuilder out) {
        int plain = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                out.append(text, plain, i).append('\\').append(c);
                plain = i + 1;
            } else if (isUnprintable(text, i)) {
                out.append(text, plain, i);
                plain = i + 1;
                for (byte part : WireText.toWire(String.valueOf(c)).getBytes(StandardCharsets.ISO_8859_1)) {
                    out.append("\\x").append(HexFormat.of().toHexDigits(part));
                }
            }
        }
        appendRest(text, plain, out);
    }

    /** A whole string is copied in bulk, a part of one char by char. */
    private static void appendRest(String text, int from, StringBuilder out) {
        out.append(from == 0 ? text : text.substring(from));
    }

    private static boolean isUnprintable(String text, int at) {
        char c = text.charAt(at);
        if (c < 0xa0) {
            return c < ' ' || c >= 0x7f;
        }
        if (Character.isHighSurrogate(c)) {
            return at + 1 == text.length() || !Character.isLowSurrogate(text.charAt(at + 1));
        }
        if (Character.isLowSurrogate(c)) {
            return at == 0 || !Character.isHighSurrogate(text.charAt(at - 1));
        }
        return c == LINE_SEPARATOR || c == PARAGRAPH_SEPARATOR;
    }
}
