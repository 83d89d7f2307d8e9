package dev.gatehouse.gateway.wire.http1;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.FieldSyntax;
import dev.gatehouse.gateway.wire.MalformedMessage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Parses header lines that are known to end in an empty line. It rewrites the bytes it is given. */
final class FieldParser {
    private static final int SLOTS = 256;
    private static final boolean[] TOKEN = new boolean[256];
    private static final @Nullable KnownName[] KNOWN = new KnownName[SLOTS];

    private static final class KnownName {
        final String name;
        final byte[] bytes;

        KnownName(String name) {
            this.name = name;
            this.bytes = name.getBytes(ISO_8859_1);
        }
    }

    static {
        for (int c = 0; c < TOKEN.length; c++) {
            TOKEN[c] = HeaderNames.isTokenChar(c);
        }
        for (String name : HeaderNames.COMMON) {
            int slot = name.hashCode() & (SLOTS - 1);
            while (KNOWN[slot] != null) {
                slot = (slot + 1) & (SLOTS - 1);
            }
            KNOWN[slot] = new KnownName(name);
        }
    }

    private FieldParser() {}

    static Headers parse(byte[] bytes, int from) throws MalformedMessage {
        Headers headers = new Headers();
        int at = from;
        while (bytes[at] != '\n' && !(bytes[at] == '\r' && bytes[at + 1] == '\n')) {
            if (headers.size() == FieldSyntax.MOST_FIELDS) {
                throw new MalformedMessage(431, "too many header fields");
            }
            at = parseField(bytes, at, headers);
        }
        return headers;
    }

    private static int parseField(byte[] bytes, int start, Headers headers) throws MalformedMessage {
        int at = start;
        int hash = 0;
        boolean wordStart = true;
        for (int c = bytes[at] & 0xff; TOKEN[c]; c = bytes[++at] & 0xff) {
            if (wordStart ? c >= 'a' && c <= 'z' : c >= 'A' && c <= 'Z') {
                c ^= 32;
                bytes[at] = (byte) c;
            }
            wordStart = c == '-';
            hash = 31 * hash + c;
        }
        if (at == start || bytes[at] != ':') {
            throw new MalformedMessage(at > start && bytes[at] == ' ' ? "invalid header name" : "malformed header");
        }
        return parseValue(bytes, at + 1, name(bytes, start, at, hash), headers);
    }

    private static int parseValue(byte[] bytes, int from, String name, Headers headers) throws MalformedMessage {
        int start = skipBlanks(bytes, from);
        int end = endOfText(bytes, start);
        int next = nextLine(bytes, end);
        end = trimBlanks(bytes, start, end);
        // An obsolete folded line continues the value, and is moved up behind one space.
        while (isBlank(bytes[next])) {
            int moreStart = skipBlanks(bytes, next);
            int moreEnd = endOfText(bytes, moreStart);
            next = nextLine(bytes, moreEnd);
            if (end > start) {
                bytes[end++] = ' ';
            }
            System.arraycopy(bytes, moreStart, bytes, end, moreEnd - moreStart);
            end = trimBlanks(bytes, start, end + moreEnd - moreStart);
        }
        headers.add(name, new String(bytes, start, end - start, ISO_8859_1));
        return next;
    }

    private static String name(byte[] bytes, int start, int end, int hash) {
        for (int slot = hash & (SLOTS - 1); ; slot = (slot + 1) & (SLOTS - 1)) {
            KnownName known = KNOWN[slot];
            if (known == null) {
                return new String(bytes, start, end - start, ISO_8859_1);
            }
            if (Arrays.equals(known.bytes, 0, known.bytes.length, bytes, start, end)) {
                return known.name;
            }
        }
    }

    private static int endOfText(byte[] bytes, int from) {
        int at = from;
        while (FieldSyntax.isValueChar(bytes[at] & 0xff)) {
            at++;
        }
        return at;
    }

    private static int nextLine(byte[] bytes, int endOfText) throws MalformedMessage {
        int at = bytes[endOfText] == '\r' ? endOfText + 1 : endOfText;
        if (bytes[at] != '\n') {
            throw new MalformedMessage("control character in a header value");
        }
        return at + 1;
    }

    private static int skipBlanks(byte[] bytes, int from) {
        int at = from;
        while (isBlank(bytes[at])) {
            at++;
        }
        return at;
    }

    private static int trimBlanks(byte[] bytes, int start, int end) {
        int at = end;
        while (at > start && isBlank(bytes[at - 1])) {
            at--;
        }
        return at;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\t';
    }
}
