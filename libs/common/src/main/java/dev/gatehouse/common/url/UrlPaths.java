package dev.gatehouse.common.url;

/**
 * The forms of a URL's path. An encoded path is a wire string, and a decoded one is text in the sense of {@link
 * WireText}. Every method returns its argument, without allocating, when there is nothing to change.
 */
public final class UrlPaths {
    private UrlPaths() {}

    /** Whether two hex digits follow every percent sign. */
    public static boolean isWellFormed(String encoded) {
        return Percent.isWellFormed(encoded);
    }

    /** Decodes every escape, like Go's {@code URL.Path}. A percent sign that starts no escape stays. */
    public static String decode(String encoded) {
        return WireText.toText(Percent.unescape(encoded, Percent.NONE));
    }

    /** What rules see: decoded, except for the escapes of {@code :/?#[]@!$&'()*+,;=} and the percent sign. */
    public static String decodeForRouting(String encoded) {
        return WireText.toText(Percent.unescape(encoded, Percent.RESERVED));
    }

    /** Go's default encoding of a path. */
    public static String encode(String decoded) {
        return decoded.equals("*") ? decoded : Percent.escape(WireText.toWire(decoded), Percent.PATH_SAFE);
    }

    /**
     * Go's {@code EscapedPath}: the preferred form ({@code RawPath}) if it is a valid encoding of the decoded path,
     * else the default encoding.
     */
    public static String encode(String decoded, String preferred) {
        return isValidEncoding(preferred) && decode(preferred).equals(decoded) ? preferred : encode(decoded);
    }

    /**
     * The path as Traefik passes it on: escapes of unreserved characters decoded, and the others in upper case.
     *
     * <p>A path with a byte that needed escaping, such as {@code |}, is decoded and encoded afresh, as Go does it. That
     * turns {@code %2F} into a slash, so {@link #sanitize} must come after this.
     */
    public static String normalize(String sent) {
        int at = Percent.span(sent, Percent.PATH_LEGAL);
        if (at == sent.length()) {
            return sent;
        }
        if (!isValidEncoding(sent)) {
            return Percent.escape(Percent.unescape(sent, Percent.NONE), Percent.PATH_SAFE);
        }
        while (at >= 0 && isNormalEscape(sent, at)) {
            at = sent.indexOf('%', at + 3);
        }
        return at < 0 ? sent : withNormalEscapes(sent);
    }

    /** Resolves {@code .} and {@code ..} and merges slashes. The result ends in a slash if the path did. */
    public static String sanitize(String path) {
        if (isSanitary(path)) {
            return path;
        }
        StringBuilder out = new StringBuilder(path.length() + 1);
        int start = 0;
        while (start < path.length()) {
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
            if (!isSkipped(path, start, end)) {
                out.append('/').append(path, start, end);
            } else if (end - start == 2) {
                out.setLength(Math.max(0, out.lastIndexOf("/")));
            }
            start = end + 1;
        }
        if (out.isEmpty() || path.endsWith("/")) {
            out.append('/');
        }
        return out.substring(path.startsWith("/") ? 0 : 1);
    }

    private static boolean isSanitary(String path) {
        int start = path.startsWith("/") ? 1 : 0;
        while (start < path.length()) {
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
            if (isSkipped(path, start, end)) {
                return false;
            }
            start = end + 1;
        }
        return true;
    }

    /** Whether the segment is empty, one dot or two. */
    private static boolean isSkipped(String path, int start, int end) {
        return start == end || (end - start <= 2 && path.charAt(start) == '.' && path.charAt(end - 1) == '.');
    }

    private static boolean isValidEncoding(String path) {
        for (int at = 0; at < path.length(); at++) {
            if (!Percent.is(path.charAt(at), Percent.PATH_LEGAL) && Percent.escapeAt(path, at) < 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean isNormalEscape(String path, int at) {
        return path.charAt(at + 1) < 'a'
                && path.charAt(at + 2) < 'a'
                && !Percent.is(Percent.escapeAt(path, at), Percent.UNRESERVED);
    }

    private static String withNormalEscapes(String path) {
        StringBuilder out = new StringBuilder(path.length());
        int at = 0;
        while (at < path.length()) {
            int value = Percent.escapeAt(path, at);
            if (value < 0) {
                out.append(path.charAt(at++));
            } else {
                Percent.append(out, value, Percent.UNRESERVED);
                at += 3;
            }
        }
        return out.toString();
    }
}
