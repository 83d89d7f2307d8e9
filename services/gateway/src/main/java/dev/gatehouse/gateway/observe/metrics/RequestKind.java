package dev.gatehouse.gateway.observe.metrics;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The labels {@code method}, {@code protocol} and {@code code} packed into an int. Each has a fixed set of values. */
final class RequestKind {
    private static final List<String> METHODS = List.of(
            "GET", "POST", "HEAD", "PUT", "DELETE", "OPTIONS", "PATCH", "TRACE", "CONNECT", "PRI", "EXTENSION_METHOD");
    private static final List<String> PROTOCOLS = List.of("http", "websocket", "sse", "grpc", "grpc-web");
    private static final int HTTP = 0;
    private static final int WEBSOCKET = 1;
    private static final int SSE = 2;
    private static final int GRPC = 3;
    private static final int GRPC_WEB = 4;

    private static final int GRPC_UNKNOWN = 2;
    private static final int GRPC_LAST_CODE = 16;
    private static final String GRPC_STATUS = "Grpc-Status";

    private RequestKind() {}

    /** The kind of a request, so far without a code. */
    static int of(Request request) {
        int method = METHODS.indexOf(request.method());
        return ((method < 0 ? METHODS.size() - 1 : method) << 4) | protocol(request.headers());
    }

    static int withCode(int kind, int code) {
        return (code << 8) | kind;
    }

    static boolean isGrpc(int kind) {
        return (kind & 0xf) >= GRPC;
    }

    /** The code of a gRPC call whose response has just begun. It is final if the response has no messages. */
    static int grpcCode(Headers headers) {
        return grpcCode(headers, GRPC_UNKNOWN);
    }

    static int grpcCode(@Nullable Headers fields, int otherwise) {
        String text = fields == null ? null : fields.get(GRPC_STATUS);
        if (text == null) {
            return otherwise;
        }
        try {
            int code = Integer.parseInt(text);
            return code >= 0 && code <= GRPC_LAST_CODE ? code : GRPC_UNKNOWN;
        } catch (NumberFormatException e) {
            return GRPC_UNKNOWN;
        }
    }

    static Labels labels(int kind) {
        return Labels.NONE
                .and("code", Integer.toString(kind >> 8))
                .and("method", METHODS.get((kind >> 4) & 0xf))
                .and("protocol", PROTOCOLS.get(kind & 0xf));
    }

    private static int protocol(Headers headers) {
        if (headers.containsToken(HeaderNames.UPGRADE, "websocket")
                && headers.containsToken(HeaderNames.CONNECTION, "upgrade")) {
            return WEBSOCKET;
        }
        if (headers.containsToken(HeaderNames.ACCEPT, "text/event-stream")) {
            return SSE;
        }
        String type = headers.get(HeaderNames.CONTENT_TYPE);
        if (type == null || !type.startsWith("application/grpc")) {
            return HTTP;
        }
        return type.startsWith("application/grpc-web") ? GRPC_WEB : GRPC;
    }
}
