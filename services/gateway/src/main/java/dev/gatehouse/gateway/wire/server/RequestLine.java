package dev.gatehouse.gateway.wire.server;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.wire.FieldSyntax;
import dev.gatehouse.gateway.wire.MalformedMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first line of an HTTP/1 request.
 *
 * @param authority the host that an absolute or CONNECT target names, which outranks the Host header
 * @param target path and query, {@code *}, or empty for CONNECT
 */
record RequestLine(String method, @Nullable String authority, String target, HttpVersion version) {
    static RequestLine parse(String line) throws MalformedMessage {
        int first = line.indexOf(' ');
        int second = line.indexOf(' ', first + 1);
        if (first < 0 || second < 0) {
            throw new MalformedMessage("malformed request line");
        }
        String method = line.substring(0, first);
        String target = line.substring(first + 1, second);
        if (!HeaderNames.isToken(method) || target.isEmpty() || !FieldSyntax.isTarget(target)) {
            throw new MalformedMessage("malformed request line");
        }
        HttpVersion version = version(line, second + 1);
        if (target.charAt(0) == '/' || target.equals("*")) {
            return new RequestLine(method, null, target, version);
        }
        if (method.equals("CONNECT")) {
            return new RequestLine(method, checked(target), "", version);
        }
        return absolute(method, target, version);
    }

    /** The request's host. The Host header is taken out of the headers. */
    String takeHost(Headers headers) throws MalformedMessage {
        List<String> hosts = headers.getAll(HeaderNames.HOST);
        if (hosts.size() > 1) {
            throw new MalformedMessage("more than one Host header");
        }
        if (hosts.isEmpty() && version != HttpVersion.HTTP_1_0 && !method.equals("CONNECT")) {
            throw new MalformedMessage("missing required Host header");
        }
        String header = hosts.isEmpty() ? "" : hosts.get(0);
        if (!FieldSyntax.isHost(header)) {
            throw new MalformedMessage("malformed Host header");
        }
        headers.remove(HeaderNames.HOST);
        return authority == null || authority.isEmpty() ? header : authority;
    }

    private static HttpVersion version(String line, int at) throws MalformedMessage {
        if (line.length() == at + 8 && line.startsWith("HTTP/1.1", at)) {
            return HttpVersion.HTTP_1_1;
        }
        String version = line.substring(at);
        if (!version.matches("HTTP/[0-9]\\.[0-9]")) {
            throw new MalformedMessage("malformed request line");
        }
        if (!version.startsWith("HTTP/1.")) {
            throw new MalformedMessage(505, "unsupported protocol version");
        }
        return version.equals("HTTP/1.0") ? HttpVersion.HTTP_1_0 : HttpVersion.HTTP_1_1;
    }

    private static RequestLine absolute(String method, String url, HttpVersion version) throws MalformedMessage {
        int schemeEnd = url.indexOf("://");
        if (schemeEnd < 0 || !url.substring(0, schemeEnd).matches("[A-Za-z][A-Za-z0-9+.-]*")) {
            throw new MalformedMessage("malformed request target");
        }
        int end = schemeEnd + 3;
        while (end < url.length() && url.charAt(end) != '/' && url.charAt(end) != '?') {
            end++;
        }
        int start = Math.max(schemeEnd + 3, url.lastIndexOf('@', end - 1) + 1);
        String target = url.substring(end);
        return new RequestLine(
                method, checked(url.substring(start, end)), target.startsWith("/") ? target : "/" + target, version);
    }

    private static String checked(String authority) throws MalformedMessage {
        if (!FieldSyntax.isHost(authority)) {
            throw new MalformedMessage("malformed request target");
        }
        return authority;
    }
}
