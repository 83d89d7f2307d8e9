package dev.gatehouse.gateway.upstream;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.UpstreamFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last handler: turns the client's request into the server's, and leaves the one it was given unchanged. */
public final class Forwarder implements Handler {
    /** Some WebSocket servers compare these names by case. */
    private static final List<String> WEBSOCKET_HEADERS = List.of(
            "Sec-WebSocket-Key",
            "Sec-WebSocket-Extensions",
            "Sec-WebSocket-Accept",
            "Sec-WebSocket-Protocol",
            "Sec-WebSocket-Version");

    private final Handler server;
    private final String authority;
    private final String pathPrefix;
    private final boolean passHostHeader;

    public Forwarder(Transport transport, ServerUrl url, boolean passHostHeader, boolean preservePath) {
        String path = preservePath ? url.path() : "";
        this.server = transport.to(url.origin());
        this.authority = url.authority();
        this.pathPrefix = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
        this.passHostHeader = passHostHeader;
    }

    @Override
    public void handle(Request request, Responder responder) {
        String asked = request.upgradeProtocol();
        // A tunnel that carries h2c would let the client send requests that no router has seen.
        String upgrade = asked == null || request.headers().containsToken(HeaderNames.UPGRADE, "h2c") ? null : asked;
        server.handle(outgoing(request, upgrade), response -> responder.respond(incoming(response, upgrade)));
    }

    private Request outgoing(Request request, @Nullable String upgrade) {
        Request out = request.copy();
        if (!passHostHeader || out.host().isEmpty()) {
            out.setHost(authority);
        }
        if (!pathPrefix.isEmpty()) {
            out.setPath(pathPrefix + (out.path().startsWith("/") ? "" : "/") + out.path());
        }
        String query = out.query();
        if (query != null) {
            out.setQuery(query.replace(';', '&'));
        }
        Headers headers = out.headers();
        HopByHop.strip(headers);
        headers.remove(HeaderNames.TRAILER);
        headers.remove("Http2-Settings");
        if (request.headers().containsToken(HeaderNames.TE, "trailers")) {
            headers.add(HeaderNames.TE, "trailers");
        }
        if (upgrade != null) {
            askForUpgrade(headers, upgrade);
        }
        if (request.appendsForwardedFor()) {
            List<String> earlier = headers.getAll(HeaderNames.X_FORWARDED_FOR);
            String client = request.exchange().connection().remoteIp();
            headers.set(
                    HeaderNames.X_FORWARDED_FOR,
                    earlier.isEmpty() ? client : String.join(", ", earlier) + ", " + client);
        }
        return out;
    }

    private static void askForUpgrade(Headers headers, String protocol) {
        headers.add(HeaderNames.CONNECTION, "Upgrade").add(HeaderNames.UPGRADE, protocol);
        if (protocol.equalsIgnoreCase("websocket")) {
            for (String name : WEBSOCKET_HEADERS) {
                List<String> values = headers.getAll(name);
                headers.remove(name);
                values.forEach(value -> headers.add(name, value));
            }
        }
    }

    private static Response incoming(Response response, @Nullable String upgrade) {
        if (response.status() != 101) {
            HopByHop.strip(response.headers());
            return response;
        }
        String switchedTo = response.headers().get(HeaderNames.UPGRADE);
        if (upgrade != null && upgrade.equalsIgnoreCase(switchedTo)) {
            return response;
        }
        response.body().discard();
        return Response.failed(new UpstreamFailure(
                UpstreamFailure.Kind.PROTOCOL, true, "the server switched to a protocol that was not asked for"));
    }
}
