package dev.gatehouse.gateway.http;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A response on its way to the client. Handlers change it in place, so each request needs its own. */
public final class Response {
    private final Headers headers;
    private int status;
    private Body body;
    private @Nullable Consumer<Body> tunnel;
    private @Nullable UpstreamFailure failure;

    public Response(int status, Headers headers, Body body) {
        this.status = status;
        this.headers = headers;
        this.body = body;
    }

    public static Response empty(int status) {
        return new Response(status, new Headers(), Body.empty());
    }

    /** Exactly this text, with no content type: the form of most of Traefik's own answers. */
    public static Response bare(int status, String text) {
        return new Response(status, new Headers(), Body.of(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** One line of plain text that browsers may not sniff: the form of Traefik's 404 and its like. */
    public static Response error(int status, String line) {
        Response response = bare(status, line + "\n");
        response.headers
                .add(HeaderNames.CONTENT_TYPE, "text/plain; charset=utf-8")
                .add(HeaderNames.X_CONTENT_TYPE_OPTIONS, "nosniff");
        return response;
    }

    /** The answer given in place of a server that gave none. */
    public static Response failed(UpstreamFailure failure) {
        Response response = bare(failure.status(), Statuses.reason(failure.status()));
        response.failure = failure;
        return response;
    }

    public int status() {
        return status;
    }

    public void setStatus(int status) {
        this.status = status;
    }

    public Headers headers() {
        return headers;
    }

    public Body body() {
        return body;
    }

    public void setBody(Body body) {
        this.body = body;
    }

    /**
     * Set when the connection stops being HTTP. The body then carries the server's bytes, and this is given the
     * client's once the response head has been sent.
     */
    public @Nullable Consumer<Body> tunnel() {
        return tunnel;
    }

    public void setTunnel(Consumer<Body> tunnel) {
        this.tunnel = tunnel;
    }

    /** Why no server answered; null if one did, or if none was asked. */
    public @Nullable UpstreamFailure failure() {
        return failure;
    }
}
