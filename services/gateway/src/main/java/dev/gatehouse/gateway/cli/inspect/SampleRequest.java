package dev.gatehouse.gateway.cli.inspect;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.url.Authority;
import dev.gatehouse.common.url.WireText;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.TlsSession;
import dev.gatehouse.gateway.wire.FieldSyntax;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The request that curl would send for a URL.
 *
 * @param host the Host header
 * @param target path and query, one byte to a char
 */
public record SampleRequest(
        String method, boolean secure, String host, int port, String target, Headers headers, InetAddress client) {
    private static final Pattern URL = Pattern.compile("(?is)(?:http|ws)(s?)://(?:[^/?#]*@)?([^/?#]*)([^#]*)(?:#.*)?");
    private static final int CLIENT_PORT = 50_000;
    private static final int LAST_PORT = 65_535;

    /** Throws an {@link IllegalArgumentException} that names the part which no client could send. */
    public static SampleRequest parse(String url, String method, List<String> fields, String clientIp) {
        Matcher parts = URL.matcher(url);
        require(parts.matches(), "the URL must start with http:// or https://");
        boolean secure = !parts.group(1).isEmpty();
        String authority = parts.group(2);
        require(
                FieldSyntax.isHost(authority) && !Authority.host(authority).isEmpty(),
                "the URL needs a host name in ASCII, or an address");
        String target = WireText.toWire((parts.group(3).startsWith("/") ? "" : "/") + parts.group(3));
        require(FieldSyntax.isTarget(target), "the URL holds a space or a broken % escape");
        require(HeaderNames.isToken(method), "-X needs a method such as POST");

        int usual = secure ? 443 : 80;
        String written = Authority.port(authority);
        require(written.matches("[0-9]{0,5}"), "the URL's port is not a number");
        int port = written.isEmpty() ? usual : Integer.parseInt(written);
        require(port > 0 && port <= LAST_PORT, "the URL's port must be from 1 to " + LAST_PORT);

        Headers headers = headers(fields);
        String host = Objects.requireNonNullElse(
                headers.get(HeaderNames.HOST), port == usual ? authority.replaceFirst(":[0-9]*$", "") : authority);
        require(FieldSyntax.isHost(host), "the Host header is malformed");
        headers.remove(HeaderNames.HOST);

        InetAddress client =
                IpAddress.tryParse(clientIp) == null ? null : NetUtil.createInetAddressFromIpAddressString(clientIp);
        if (client == null) {
            throw new IllegalArgumentException("--clientIP needs an IPv4 or IPv6 address");
        }
        return new SampleRequest(method, secure, host, port, target, headers, client);
    }

    private static Headers headers(List<String> fields) {
        Headers headers = new Headers();
        for (String field : fields) {
            int colon = field.indexOf(':');
            String value = WireText.toWire(field.substring(colon + 1).strip());
            require(
                    colon > 0
                            && HeaderNames.isToken(field.substring(0, colon))
                            && value.chars().allMatch(FieldSyntax::isValueChar),
                    "-H needs a header such as 'Name: value'");
            headers.add(field.substring(0, colon), value);
        }
        return headers;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    SampleRequest withOtherScheme() {
        return new SampleRequest(method, !secure, host, port, target, headers, client);
    }

    String scheme() {
        return secure ? "https" : "http";
    }

    /** A new one each time, since filters change it. */
    Request toRequest() {
        TlsSession tls =
                new TlsSession(Authority.host(host), "default", "TLSv1.3", "TLS_AES_128_GCM_SHA256", List.of());
        ClientConnection connection = ClientConnection.of(
                new InetSocketAddress(client, CLIENT_PORT),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                secure ? tls : null);
        Exchange exchange = new Exchange(ImmediateEventExecutor.INSTANCE, connection);
        return new Request(exchange, HttpVersion.HTTP_1_1, method, host, target, headers.copy());
    }

    @Override
    public String toString() {
        return method + " " + scheme() + "://" + host + WireText.toText(target) + " from "
                + NetUtil.toAddressString(client);
    }
}
