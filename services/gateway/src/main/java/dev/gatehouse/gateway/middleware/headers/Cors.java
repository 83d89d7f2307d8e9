package dev.gatehouse.gateway.middleware.headers;

import com.google.re2j.Pattern;
import dev.gatehouse.common.regex.Regexes;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The CORS options: answers preflight requests, and tells browsers which origins may read a response. */
final class Cors {
    private static final String ANY = "*";
    private static final String ALLOW_CREDENTIALS = "Access-Control-Allow-Credentials";
    private static final String ALLOW_HEADERS = "Access-Control-Allow-Headers";
    private static final String ALLOW_METHODS = "Access-Control-Allow-Methods";
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final String EXPOSE_HEADERS = "Access-Control-Expose-Headers";
    private static final String MAX_AGE = "Access-Control-Max-Age";
    private static final String REQUEST_HEADERS = "Access-Control-Request-Headers";
    private static final String REQUEST_METHOD = "Access-Control-Request-Method";

    private final List<String> origins;
    private final List<Pattern> originPatterns;
    private final boolean credentials;
    private final boolean echoesHeaders;
    private final boolean echoesMethod;
    private final boolean varies;
    private final HeaderEdits onResponse;
    private final HeaderEdits onPreflight;

    Cors(HeadersOptions options, MiddlewareContext context) {
        this.origins = options.accessControlAllowOriginList().stream()
                .map(HeaderEdits::value)
                .toList();
        this.originPatterns = context.readEach(
                "accessControlAllowOriginListRegex", options.accessControlAllowOriginListRegex(), Regexes::compile);
        this.credentials = options.accessControlAllowCredentials();
        this.varies = options.addVaryHeader();
        // With credentials, browsers take a star literally, so what was asked for is repeated in its place.
        this.echoesHeaders = credentials && options.accessControlAllowHeaders().contains(ANY);
        this.echoesMethod = credentials && options.accessControlAllowMethods().contains(ANY);

        Map<String, String> edits = new LinkedHashMap<>();
        HeaderEdits.offer(edits, ALLOW_CREDENTIALS, credentials ? "true" : "");
        if (credentials && options.accessControlExposeHeaders().contains(ANY)) {
            context.warn("accessControlExposeHeaders", "has no effect: with credentials, headers must be named");
        } else {
            HeaderEdits.offer(edits, EXPOSE_HEADERS, String.join(",", options.accessControlExposeHeaders()));
        }
        this.onResponse = new HeaderEdits(edits);
        HeaderEdits.offer(
                edits, ALLOW_HEADERS, echoesHeaders ? "" : String.join(",", options.accessControlAllowHeaders()));
        HeaderEdits.offer(
                edits, ALLOW_METHODS, echoesMethod ? "" : String.join(",", options.accessControlAllowMethods()));
        HeaderEdits.offer(edits, MAX_AGE, Objects.toString(options.accessControlMaxAge(), ""));
        this.onPreflight = new HeaderEdits(edits);
    }

    Handler wrap(Handler next) {
        if (onPreflight.isEmpty() && origins.isEmpty() && originPatterns.isEmpty() && !varies) {
            return next;
        }
        return (request, responder) -> {
            if (isPreflight(request)) {
                responder.respond(preflight(request.headers()));
            } else {
                next.handle(request, response -> responder.respond(edited(response, request.headers())));
            }
        };
    }

    private static boolean isPreflight(Request request) {
        return request.method().equals("OPTIONS")
                && !valueOf(request.headers(), REQUEST_METHOD).isEmpty()
                && !valueOf(request.headers(), HeaderNames.ORIGIN).isEmpty();
    }

    private Response preflight(Headers asked) {
        Response response = Response.empty(200);
        Headers headers = response.headers();
        onPreflight.apply(headers);
        String askedHeaders = valueOf(asked, REQUEST_HEADERS);
        if (echoesHeaders && !askedHeaders.isEmpty()) {
            headers.add(ALLOW_HEADERS, askedHeaders);
        }
        if (echoesMethod) {
            headers.add(ALLOW_METHODS, valueOf(asked, REQUEST_METHOD));
        }
        allowOrigin(headers, asked);
        return response;
    }

    private Response edited(Response response, Headers asked) {
        if (HeaderEdits.mayChange(response)) {
            allowOrigin(response.headers(), asked);
            onResponse.apply(response.headers());
            if (varies) {
                varyByOrigin(response.headers());
            }
        }
        return response;
    }

    private void allowOrigin(Headers headers, Headers asked) {
        String allowed = allowed(valueOf(asked, HeaderNames.ORIGIN));
        if (allowed != null) {
            headers.set(ALLOW_ORIGIN, allowed);
        }
    }

    private @Nullable String allowed(String origin) {
        for (int i = 0; i < origins.size(); i++) {
            if (origins.get(i).equals(origin)) {
                return origin;
            }
            if (origins.get(i).equals(ANY)) {
                return credentials ? origin : ANY;
            }
        }
        for (int i = 0; i < originPatterns.size(); i++) {
            if (originPatterns.get(i).matcher(Headers.toText(origin)).find()) {
                return origin;
            }
        }
        return null;
    }

    /** Every Vary field of the server is kept: a cache that lost one would hand one user's page to another. */
    private static void varyByOrigin(Headers headers) {
        String earlier = headers.contains(HeaderNames.VARY) ? String.join(",", headers.getAll(HeaderNames.VARY)) : "";
        boolean alone = earlier.isEmpty() || earlier.equals(HeaderNames.ORIGIN);
        headers.set(HeaderNames.VARY, alone ? HeaderNames.ORIGIN : earlier + "," + HeaderNames.ORIGIN);
    }

    private static String valueOf(Headers headers, String name) {
        return Objects.requireNonNullElse(headers.get(name), "");
    }
}
