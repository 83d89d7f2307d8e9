package dev.gatehouse.merge.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatehouse.common.ip.IpAddress;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The URL of a source. Its text form is the origin alone: a user, a path and a query can each hold a credential.
 *
 * @param host with brackets if it is an IPv6 address
 * @param target the path and query
 * @param authorization the header that the URL's user and password make
 */
public record Endpoint(
        boolean tls,
        String host,
        int port,
        String target,
        @Nullable String authorization) {
    private static final int MOST_SOURCES = 64;

    // java.net.URI takes no underscore in a host, which is common in the names of containers.
    private static final Pattern URL = Pattern.compile("(?i)(https?)://(?:([^/?#]*)@)?([\\w.-]+|\\[[0-9a-f:.]+])"
            + "(?::([0-9]{1,5}))?([/?][!-~&&[^#]]*)?(?:#.*)?");

    /** Reads URLs with commas or white space between them, as YAML's folded form leaves them. */
    public static List<Endpoint> parseAll(String text) {
        List<Endpoint> endpoints = new ArrayList<>();
        for (String url : text.split("[,\\s]+", -1)) {
            try {
                if (!url.isEmpty()) {
                    endpoints.add(parse(url));
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("entry " + (endpoints.size() + 1) + " " + e.getMessage(), e);
            }
        }
        if (endpoints.size() < 2 || endpoints.size() > MOST_SOURCES) {
            throw new IllegalArgumentException(
                    "expected 2 to " + MOST_SOURCES + " URLs with commas between them, the primary first");
        }
        return List.copyOf(endpoints);
    }

    static Endpoint parse(String url) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches() || (parts.group(3).startsWith("[") && IpAddress.tryParse(bare(parts.group(3))) == null)) {
            throw new IllegalArgumentException(
                    "is not an http:// or https:// URL; percent-encode commas, spaces and non-ASCII characters");
        }
        boolean tls = parts.group(1).equalsIgnoreCase("https");
        int port = parts.group(4) == null ? defaultPort(tls) : Integer.parseInt(parts.group(4));
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("has a port outside 1 to 65535");
        }
        String target = parts.group(5) == null ? "" : parts.group(5);
        return new Endpoint(
                tls,
                parts.group(3).toLowerCase(Locale.ROOT),
                port,
                target.startsWith("/") ? target : "/" + target,
                parts.group(2) == null ? null : basic(parts.group(2)));
    }

    private static int defaultPort(boolean tls) {
        return tls ? 443 : 80;
    }

    private static String bare(String host) {
        return host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
    }

    private static String basic(String userInfo) {
        if (!userInfo.replaceAll("%\\p{XDigit}{2}", "").matches("[^%]*")) {
            throw new IllegalArgumentException("has a % in its user or password; write it as %25");
        }
        String pair = URLDecoder.decode(userInfo.replace("+", "%2B") + (userInfo.contains(":") ? "" : ":"), UTF_8);
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }

    /** Where a redirect leads. The password goes along only within the origin, and TLS is never given up. */
    Endpoint follow(String location) throws SourceException {
        Endpoint next;
        try {
            next = parse(
                    location.startsWith("?")
                            ? this + path() + location
                            : URI.create(this + path()).resolve(location).toString());
        } catch (IllegalArgumentException e) {
            throw new SourceException("redirects to something that is not an HTTP URL");
        }
        if (tls && !next.tls) {
            throw new SourceException("redirects from https to http");
        }
        return next.toString().equals(toString()) ? new Endpoint(tls, host, port, next.target, authorization) : next;
    }

    boolean namesYamlFile() {
        return path().toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
    }

    private String path() {
        return target.split("\\?", 2)[0];
    }

    RequestOptions request(HttpMethod method) {
        RequestOptions options = new RequestOptions()
                .setMethod(method)
                .setSsl(tls)
                .setHost(bare(host))
                .setPort(port)
                .setURI(target)
                .putHeader(HttpHeaders.HOST, port == defaultPort(tls) ? host : host + ":" + port);
        return authorization == null ? options : options.putHeader(HttpHeaders.AUTHORIZATION, authorization);
    }

    @Override
    public String toString() {
        return (tls ? "https://" : "http://") + host + ":" + port;
    }
}
