package dev.gatehouse.common.url;

import java.util.HexFormat;

/** Percent-escapes in wire strings, and the classes of characters that decide about them. */
final class Percent {
    static final int NONE = 0;

    /** Means the same escaped or not. */
    static final int UNRESERVED = 1;

    /** Left unescaped when Go encodes a path. */
    static final int PATH_SAFE = 2;

    /** Tolerated unescaped in a path that someone else encoded. */
    static final int PATH_LEGAL = 4;

    /** The delimiters of RFC 3986 and the percent sign, whose escapes differ in meaning from the character. */
    static final int RESERVED = 8;

    private static final String HEX = "0123456789ABCDEF";
    private static final byte[] CLASSES = classes();

    private Percent() {}

    static boolean is(int c, int characterClass) {
        return c < 128 && (CLASSES[c] & characterClass) != 0;
    }

    /** The byte that the escape at this index stands for, or -1 if no escape starts there. */
    static int escapeAt(String text, int at) {
        boolean isEscape = text.charAt(at) == '%'
                && at + 2 < text.length()
                && HexFormat.isHexDigit(text.charAt(at + 1))
                && HexFormat.isHexDigit(text.charAt(at + 2));
        return isEscape ? HexFormat.fromHexDigits(text, at + 1, at + 3) : -1;
    }

    static boolean isWellFormed(String text) {
        for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', at + 3)) {
            if (escapeAt(text, at) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Decodes every escape but those of the kept class. A percent sign that starts no escape stays. */
    static String unescape(String wire, int kept) {
        if (wire.indexOf('%') < 0) {
            return wire;
        }
        StringBuilder out = new StringBuilder(wire.length());
        int at = 0;
        while (at < wire.length()) {
            int value = escapeAt(wire, at);
            boolean decodes = value >= 0 && !is(value, kept);
            out.append(decodes ? (char) value : wire.charAt(at));
            at += decodes ? 3 : 1;
        }
        return out.toString();
    }

    /** Escapes every byte outside the safe class. */
    static String escape(String wire, int safe) {
        int at = span(wire, safe);
        if (at == wire.length()) {
            return wire;
        }
        StringBuilder out = new StringBuilder(wire.length() + 16).append(wire, 0, at);
        for (; at < wire.length(); at++) {
            append(out, wire.charAt(at), safe);
        }
        return out.toString();
    }

    static void append(StringBuilder out, int value, int safe) {
        if (is(value, safe)) {
            out.append((char) value);
        } else {
            out.append('%').append(HEX.charAt(value >> 4 & 15)).append(HEX.charAt(value & 15));
        }
    }

    /** How many characters at the start are in the class. */
    static int span(String text, int characterClass) {
        int at = 0;
        while (at < text.length() && is(text.charAt(at), characterClass)) {
            at++;
        }
        return at;
    }

    private static byte[] classes() {
        byte[] classes = new byte[128];
        String unreserved = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~";
        mark(classes, unreserved, UNRESERVED | PATH_SAFE | PATH_LEGAL);
        mark(classes, "$&+,/:;=@", RESERVED | PATH_SAFE | PATH_LEGAL);
        mark(classes, "!'()*[]", RESERVED | PATH_LEGAL);
        mark(classes, "?#%", RESERVED);
        return classes;
    }

    private static void mark(byte[] classes, String characters, int flags) {
        characters.chars().forEach(c -> classes[c] = (byte) flags);
    }
}
