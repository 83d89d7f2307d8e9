package dev.gatehouse.gateway.middleware.rewrite;

import dev.gatehouse.common.url.UrlPaths;
import dev.gatehouse.common.url.WireText;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import org.jspecify.annotations.Nullable;

/**
 * Changes to a request's path. A path may be left empty: it is sent as {@code /}, but a later addPrefix adds no slash.
 */
public final class PathEdits {
    /** Tells the server the path that was replaced. */
    public static final String X_REPLACED_PATH = "X-Replaced-Path";

    private PathEdits() {}

    /**
     * Takes a prefix off the path, and names it in X-Forwarded-Prefix.
     *
     * @param decoded the request's path, decoded
     * @param prefix what {@code decoded} starts with
     * @return false, with nothing changed, if what remains is not {@link #isClean clean}
     */
    public static boolean strip(Request request, String decoded, String prefix) {
        String encoded = request.path();
        String rest = rooted(encoded.substring(encodedLength(encoded, prefix)));
        if (rest.startsWith("/%2F")) {
            // If the cut fell just before that escaped slash, it is the new root.
            rest = UrlPaths.encode(rooted(decoded.substring(prefix.length())), rest);
        }
        if (!isClean(rest)) {
            return false;
        }
        request.setPath(rest);
        request.headers()
                .add(HeaderNames.X_FORWARDED_PREFIX, Headers.fromText(prefix).trim());
        return true;
    }

    /**
     * Whether an encoded path has no dot segment and no doubled slash. A server would resolve those, and serve a path
     * that no router or guard has seen.
     */
    public static boolean isClean(String encoded) {
        String normal = UrlPaths.normalize(encoded);
        return UrlPaths.sanitize(normal).equals(normal);
    }

    /** The answer to a request whose rewritten path is not clean. */
    public static Response refusal() {
        return Response.error(400, "Bad Request");
    }

    /** The path to send for one that was written with well-formed escapes, which may need more. */
    public static String fromWritten(String written) {
        String wire = WireText.toWire(written);
        return rooted(UrlPaths.encode(UrlPaths.decode(wire), wire));
    }

    /** The first percent sign that starts no escape, with what follows it; null if there is none. */
    public static @Nullable String brokenEscape(String written) {
        for (int at = written.indexOf('%'); at >= 0; at = written.indexOf('%', at + 1)) {
            String escape = written.substring(at, Math.min(written.length(), at + 3));
            if (!UrlPaths.isWellFormed(escape)) {
                return escape;
            }
        }
        return null;
    }

    /** The path with a leading slash, unless it is empty. */
    public static String rooted(String path) {
        return path.isEmpty() || path.charAt(0) == '/' ? path : "/" + path;
    }

    private static int encodedLength(String encoded, String decodedPrefix) {
        int at = 0;
        for (int bytes = WireText.toWire(decodedPrefix).length(); bytes > 0 && at < encoded.length(); bytes--) {
            at += encoded.charAt(at) == '%' ? 3 : 1;
        }
        return Math.min(at, encoded.length());
    }
}
