package dev.gatehouse.common.url;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A URL or a part of one, split as in RFC 3986, one char per byte. It is read here because {@code java.net.URI} refuses
 * much that servers send and Traefik accepts.
 *
 * @param scheme in lower case; null if there is none
 * @param authority with its credentials, if any
 */
public record UrlReference(
        @Nullable String scheme,
        @Nullable String authority,
        String path,
        @Nullable String query) {
    public static UrlReference parse(String text) {
        String rest = text.substring(0, endOf(text, '#', 0));
        int mark = endOf(rest, '?', 0);
        String query = mark < rest.length() ? rest.substring(mark + 1) : null;
        rest = rest.substring(0, mark);
        int colon = rest.indexOf(':');
        String scheme = null;
        if (colon > 0 && colon < endOf(rest, '/', 0)) {
            scheme = rest.substring(0, colon).toLowerCase(Locale.ROOT);
            rest = rest.substring(colon + 1);
        }
        if (!rest.startsWith("//")) {
            return new UrlReference(scheme, null, rest, query);
        }
        int slash = endOf(rest, '/', 2);
        return new UrlReference(scheme, rest.substring(2, slash), rest.substring(slash), query);
    }

    public boolean isRelative() {
        return scheme == null && authority == null;
    }

    /** The path and query that a reference found here leads to. */
    public UrlReference resolve(UrlReference other) {
        if (other.isRelative() && other.path.isEmpty()) {
            return new UrlReference(null, null, path, other.query == null ? query : other.query);
        }
        boolean rooted = !other.isRelative() || other.path.startsWith("/");
        String merged = rooted ? other.path : path.substring(0, path.lastIndexOf('/') + 1) + other.path;
        return new UrlReference(null, null, withoutDotSegments(merged), other.query);
    }

    /** Path and query for a request line, with what may not stand there escaped. */
    public String target() {
        String raw = (path.isEmpty() ? "/" : path) + (query == null ? "" : "?" + query);
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            if (c > ' ' && c < 0x7f) {
                escaped.append(c);
            } else {
                escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
            }
        }
        return escaped.toString();
    }

    private static String withoutDotSegments(String path) {
        String[] segments = (path.startsWith("/") ? path.substring(1) : path).split("/", -1);
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < segments.length; i++) {
            boolean up = segments[i].equals("..");
            if (up && !kept.isEmpty()) {
                kept.remove(kept.size() - 1);
            }
            if (!up && !segments[i].equals(".")) {
                kept.add(segments[i]);
            } else if (i == segments.length - 1) {
                kept.add("");
            }
        }
        return "/" + String.join("/", kept);
    }

    private static int endOf(String text, char delimiter, int from) {
        int at = text.indexOf(delimiter, from);
        return at < 0 ? text.length() : at;
    }
}
