package dev.gatehouse.gateway.wire.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.gateway.http.Statuses;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Set;

/** The last answer on a connection whose request could not be read, in Traefik's words. */
final class Refusal {
    /** The causes that Traefik tells the client. */
    private static final Set<String> TOLD = Set.of(
            "missing required Host header",
            "malformed Host header",
            "invalid header name",
            "unsupported protocol version");

    private Refusal() {}

    static ByteBuf of(MalformedMessage cause) {
        String reason = String.valueOf(cause.getMessage());
        String status =
                cause.status() + " " + Statuses.reason(cause.status()) + (TOLD.contains(reason) ? ": " + reason : "");
        return Unpooled.copiedBuffer(
                "HTTP/1.1 " + status + "\r\nContent-Type: text/plain; charset=utf-8\r\nConnection: close\r\n\r\n"
                        + (cause.status() == 501 ? reason : status),
                ISO_8859_1);
    }
}
