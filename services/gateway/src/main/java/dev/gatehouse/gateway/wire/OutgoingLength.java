package dev.gatehouse.gateway.wire;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Statuses;

/** The Content-Length to send with a message, or {@link #NONE}. It follows the body, whatever the headers say. */
public final class OutgoingLength {
    public static final long NONE = Body.UNKNOWN_LENGTH;

    private OutgoingLength() {}

    public static long of(Request request) {
        long length = request.body().length();
        if (length != 0) {
            return length;
        }
        return switch (request.method()) {
            case "POST", "PUT", "PATCH" -> 0;
            default -> NONE;
        };
    }

    public static long of(Response response, boolean answersHead) {
        if (!Statuses.allowsBody(response.status())) {
            return NONE;
        }
        long length = response.body().length();
        if (!answersHead || length > 0) {
            return length;
        }
        try {
            // A server's answer to HEAD has no body, and describes the one that GET would have.
            return FieldSyntax.contentLength(response.headers());
        } catch (MalformedMessage e) {
            return NONE;
        }
    }
}
