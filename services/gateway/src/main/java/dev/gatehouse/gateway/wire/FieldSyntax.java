package dev.gatehouse.gateway.wire;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import java.util.HexFormat;

/** The checks on hosts, targets and field values that are the same in every HTTP version. */
public final class FieldSyntax {
    public static final long NO_CONTENT_LENGTH = -1;

    /** Lookups scan the fields, so their number is bounded as well as their size. */
    public static final int MOST_FIELDS = 1000;

    private static final String HOST_PUNCTUATION = ".:-_[]!$%&'()*+,;=~";
    private static final int LONGEST_LENGTH = 18;

    private FieldSyntax() {}

    public static boolean isValueChar(int c) {
        return c >= ' ' ? c != 0x7f : c == '\t';
    }

    public static boolean isHost(String host) {
        for (int i = 0; i < host.length(); i++) {
            char c = host.charAt(i);
            boolean plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z');
            if (!plain && HOST_PUNCTUATION.indexOf(c) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Whether a target has no spaces or control characters, and only whole escapes in its path. */
    public static boolean isTarget(String target) {
        boolean inPath = true;
        for (int i = 0; i < target.length(); i++) {
            char c = target.charAt(i);
            if (c <= ' ' || c == 0x7f || (c == '%' && inPath && !isEscape(target, i))) {
                return false;
            }
            inPath &= c != '?';
        }
        return true;
    }

    /** The declared length, or {@link #NO_CONTENT_LENGTH}. Repeats are accepted only if they agree. */
    public static long contentLength(Headers headers) throws MalformedMessage {
        String declared = null;
        for (int i = 0; i < headers.size(); i++) {
            if (HeaderNames.same(headers.name(i), HeaderNames.CONTENT_LENGTH)) {
                if (declared != null && !declared.equals(headers.value(i))) {
                    throw new MalformedMessage("conflicting Content-Length headers");
                }
                declared = headers.value(i);
            }
        }
        return declared == null ? NO_CONTENT_LENGTH : digits(declared);
    }

    private static long digits(String text) throws MalformedMessage {
        if (text.isEmpty() || text.length() > LONGEST_LENGTH) {
            throw new MalformedMessage("invalid Content-Length");
        }
        long value = 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                throw new MalformedMessage("invalid Content-Length");
            }
            value = value * 10 + digit;
        }
        return value;
    }

    private static boolean isEscape(String text, int at) {
        return at + 2 < text.length()
                && HexFormat.isHexDigit(text.charAt(at + 1))
                && HexFormat.isHexDigit(text.charAt(at + 2));
    }
}
