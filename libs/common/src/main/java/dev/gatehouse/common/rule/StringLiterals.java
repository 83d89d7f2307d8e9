package dev.gatehouse.common.rule;

import dev.gatehouse.common.url.WireText;
import java.util.HexFormat;

/** Go's two kinds of string: raw between backticks, and with escapes between double quotes. */
final class StringLiterals {
    private static final String ESCAPE_LETTERS = "abfnrtv\\\"";
    private static final String ESCAPED = "\007\b\f\n\r\t\013\\\"";

    private StringLiterals() {}

    static String quote(String text) {
        if (text.chars().noneMatch(c -> c == '`' || c < ' ')) {
            return '`' + text + '`';
        }
        StringBuilder out = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ') {
                out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return out.append('"').toString();
    }

    /** The index after the literal that opens at {@code start}. */
    static int end(String rule, int start) {
        boolean raw = rule.charAt(start) == '`';
        int at = start + 1;
        while (at < rule.length() && (raw || rule.charAt(at) != '\n')) {
            if (rule.charAt(at) == rule.charAt(start)) {
                return at + 1;
            }
            at += !raw && rule.charAt(at) == '\\' ? 2 : 1;
        }
        throw RuleErrors.at(rule, start, "this string has no closing " + (raw ? "backtick" : "double quote"));
    }

    static String value(String rule, int start, int end) {
        if (rule.charAt(start) == '`') {
            return rule.substring(start + 1, end - 1).replace("\r", "");
        }
        // Built from bytes, because several byte escapes may spell one character.
        StringBuilder wire = new StringBuilder();
        int plain = start + 1;
        int at = plain;
        while (at < end - 1) {
            if (rule.charAt(at) == '\\') {
                wire.append(WireText.toWire(rule.substring(plain, at)));
                at = appendEscape(rule, at, wire);
                plain = at;
            } else {
                at++;
            }
        }
        return WireText.toText(wire + WireText.toWire(rule.substring(plain, at)));
    }

    private static int appendEscape(String rule, int backslash, StringBuilder wire) {
        char kind = rule.charAt(backslash + 1);
        int simple = ESCAPE_LETTERS.indexOf(kind);
        if (simple >= 0) {
            wire.append(ESCAPED.charAt(simple));
            return backslash + 2;
        }
        boolean unicode = kind == 'u' || kind == 'U';
        int end = backslash + (kind == 'U' ? 10 : 4) + (kind == 'u' ? 2 : 0);
        long value =
                unicode || kind == 'x' ? digits(rule, backslash + 2, end, 16) : digits(rule, backslash + 1, end, 8);
        if (value < 0 || value > (unicode ? Character.MAX_CODE_POINT : 255) || (value >> 11) == (0xd800 >> 11)) {
            throw RuleErrors.at(
                    rule,
                    backslash,
                    "\\" + kind + " starts no valid escape; between backticks a backslash is plain text");
        }
        wire.append(unicode ? WireText.toWire(Character.toString((int) value)) : Character.toString((int) value));
        return end;
    }

    /** Stops at the closing quote at the latest, since that is no digit. */
    private static long digits(String rule, int from, int to, int radix) {
        long value = 0;
        for (int at = from; at < to; at++) {
            char c = rule.charAt(at);
            if (!HexFormat.isHexDigit(c) || HexFormat.fromHexDigit(c) >= radix) {
                return -1;
            }
            value = value * radix + HexFormat.fromHexDigit(c);
        }
        return value;
    }
}
