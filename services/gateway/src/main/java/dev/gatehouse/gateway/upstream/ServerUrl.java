package dev.gatehouse.gateway.upstream;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.Locale;

/**
 * The {@code url} of a server. It is parsed here because {@code java.net.URI} refuses host names with underscores,
 * which container names often have.
 *
 * @param text the URL as configured, without credentials
 * @param authority host and port as written
 * @param path percent-encoded; empty if there is none
 */
public record ServerUrl(String text, Origin origin, String authority, String path) {
    public static ServerUrl parse(String url) {
        int schemeEnd = url.indexOf("://");
        if (schemeEnd < 0) {
            throw new ConfigException("server URL has no scheme: write it as http://host:port");
        }
        int start = schemeEnd + 3;
        int authorityEnd = indexOfAny(url, "/?#", start);
        int hostStart = Math.max(start, url.lastIndexOf('@', authorityEnd - 1) + 1);
        String text = url.substring(0, start) + url.substring(hostStart);
        if (!text.chars().allMatch(c -> c > ' ' && c < 0x7f)) {
            throw invalid(text, "it holds a space or a character outside ASCII");
        }
        Origin.Scheme scheme =
                switch (url.substring(0, schemeEnd).toLowerCase(Locale.ROOT)) {
                    case "http" -> Origin.Scheme.HTTP;
                    case "https" -> Origin.Scheme.HTTPS;
                    case "h2c" -> Origin.Scheme.H2C;
                    default -> throw invalid(text, "the scheme must be http, https or h2c");
                };
        String authority = url.substring(hostStart, authorityEnd);
        String path = url.substring(authorityEnd, indexOfAny(url, "?#", authorityEnd));
        return new ServerUrl(text, origin(scheme, authority, text), authority, path);
    }

    private static Origin origin(Origin.Scheme scheme, String authority, String url) {
        int colon = authority.indexOf(':', authority.lastIndexOf(']') + 1);
        String host = colon < 0 ? authority : authority.substring(0, colon);
        String port = colon < 0 ? "" : authority.substring(colon + 1);
        if (host.startsWith("[") && host.endsWith("]")) {
            host = host.substring(1, host.length() - 1).replace("%25", "%");
        }
        if (host.isEmpty() || host.contains("[") || host.contains("]")) {
            throw invalid(url, "it names no host");
        }
        if (port.isEmpty()) {
            return new Origin(scheme, host, scheme == Origin.Scheme.HTTPS ? 443 : 80);
        }
        if (port.length() > 5 || !port.chars().allMatch(c -> c >= '0' && c <= '9') || Integer.parseInt(port) > 65535) {
            throw invalid(url, "the port must be a number up to 65535");
        }
        return new Origin(scheme, host, Integer.parseInt(port));
    }

    private static int indexOfAny(String text, String characters, int from) {
        int at = from;
        while (at < text.length() && characters.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return at;
    }

    private static ConfigException invalid(String url, String why) {
        if (url.indexOf('@') >= 0) {
            // What was taken for the host may be part of a password.
            return new ConfigException(
                    "invalid server URL: " + why + "; in a password, write / as %2F, ? as %3F and # as %23");
        }
        return new ConfigException("invalid server URL \"" + url.substring(0, indexOfAny(url, "?", 0)) + "\": " + why);
    }
}
