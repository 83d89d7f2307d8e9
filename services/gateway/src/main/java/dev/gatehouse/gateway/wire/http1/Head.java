package dev.gatehouse.gateway.wire.http1;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.FieldSyntax;
import dev.gatehouse.gateway.wire.MalformedMessage;
import java.util.List;

/** The first line and the fields of a message. */
public record Head(String startLine, Headers headers) {
    /** Whether the body is chunked. The header is removed, since it concerns this connection only. */
    public boolean takeChunked() throws MalformedMessage {
        List<String> codings = headers.getAll(HeaderNames.TRANSFER_ENCODING);
        if (codings.isEmpty()) {
            return false;
        }
        if (codings.size() > 1 || !codings.get(0).equalsIgnoreCase("chunked")) {
            throw new MalformedMessage(501, "Unsupported transfer encoding");
        }
        headers.remove(HeaderNames.TRANSFER_ENCODING);
        return true;
    }

    /** The declared length, or {@link Body#UNKNOWN_LENGTH}. */
    public long contentLength() throws MalformedMessage {
        return FieldSyntax.contentLength(headers);
    }

    /** Whether the sender is willing to keep the connection for another message. */
    public boolean keepsAlive(boolean http10) {
        String first = headers.get(HeaderNames.CONNECTION);
        if (first == null) {
            return !http10;
        }
        return !headers.containsToken(HeaderNames.CONNECTION, "close")
                && (!http10 || headers.containsToken(HeaderNames.CONNECTION, "keep-alive"));
    }
}
