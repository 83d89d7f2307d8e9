package dev.gatehouse.gateway.middleware.headers;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options {@code customRequestHeaders} and {@code customResponseHeaders}. */
final class CustomHeaders {
    private static final String HOST_SYNTAX = "[A-Za-z0-9._~!$&'()*+,;=%:\\[\\]-]+";

    private final HeaderEdits onRequest;
    private final HeaderEdits onResponse;
    private final @Nullable String host;
    private final boolean hidesClient;

    CustomHeaders(HeadersOptions options, MiddlewareContext context) {
        Map<String, String> request = requestEdits(options.customRequestHeaders(), context);
        this.host = request.remove(HeaderNames.HOST);
        this.onRequest = new HeaderEdits(request);
        this.onResponse = new HeaderEdits(responseEdits(options.customResponseHeaders(), context));
        // In Traefik any other spelling removes only the earlier entries, and the peer's is still added.
        this.hidesClient = "".equals(options.customRequestHeaders().get(HeaderNames.X_FORWARDED_FOR));
    }

    Handler wrap(Handler next) {
        if (onRequest.isEmpty() && onResponse.isEmpty() && host == null) {
            return next;
        }
        return (request, responder) -> {
            edit(request);
            next.handle(request, onResponse.isEmpty() ? responder : response -> responder.respond(edited(response)));
        };
    }

    private void edit(Request request) {
        onRequest.apply(request.headers());
        if (host != null) {
            request.setHost(host);
        }
        if (hidesClient) {
            request.setAppendsForwardedFor(false);
        }
    }

    private Response edited(Response response) {
        if (HeaderEdits.mayChange(response)) {
            onResponse.apply(response.headers());
        }
        return response;
    }

    private static Map<String, String> requestEdits(Map<String, String> written, MiddlewareContext context) {
        Map<String, String> edits = new LinkedHashMap<>();
        written.forEach((name, text) -> {
            String option = "customRequestHeaders." + name;
            boolean isHost = HeaderNames.same(name, HeaderNames.HOST);
            if (!HeaderNames.isToken(name)) {
                throw context.refusal(option, "is not a valid header name");
            } else if (isHost && text.isEmpty()) {
                context.warn(option, "has no effect: every request has a host");
            } else if (isHost && !HeaderEdits.value(text).matches(HOST_SYNTAX)) {
                throw context.refusal(option, "must be a host with an optional port; write other scripts in Punycode");
            } else {
                add(edits, name, text, option, context);
            }
        });
        return edits;
    }

    private static Map<String, String> responseEdits(Map<String, String> written, MiddlewareContext context) {
        Map<String, String> edits = new LinkedHashMap<>();
        written.forEach((name, text) -> {
            String option = "customResponseHeaders." + name;
            if (HeaderNames.isToken(name)) {
                add(edits, name, text, option, context);
            } else {
                // Traefik serves such a router without the header.
                context.warn(option, "is not a valid header name, and is not sent");
            }
        });
        return edits;
    }

    private static void add(
            Map<String, String> edits, String name, String text, String option, MiddlewareContext context) {
        String canonical = HeaderNames.canonical(name);
        if (canonical.equals(HeaderNames.CONTENT_LENGTH) || canonical.equals(HeaderNames.TRANSFER_ENCODING)) {
            context.warn(option, "has no effect: the body decides how it is framed");
        } else if (edits.put(canonical, HeaderEdits.value(text)) != null) {
            context.warn(option, "is given twice in different case; this one counts");
        }
    }
}
