package dev.gatehouse.gateway.middleware.rewrite;

import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Statuses;

/** The answers of the redirecting middlewares. URLs are wire strings, with one byte per char. */
public final class Redirects {
    private Redirects() {}

    /** The URL of the request's path and query at a scheme and authority. */
    public static String url(String scheme, String authority, Request request) {
        return scheme + "://" + authority + (request.path().isEmpty() ? "/" : "") + request.target();
    }

    /** Sends the client to a URL, or answers 502 if it is none. Any method but GET is told to stay what it is. */
    public static Response to(String url, boolean permanent, Request request) {
        String location = RedirectUrl.clean(url);
        if (location == null) {
            return Response.bare(502, Statuses.reason(502));
        }
        int status;
        if (request.method().equals("GET")) {
            status = permanent ? 301 : 302;
        } else {
            status = permanent ? 308 : 307;
        }
        Response response = Response.bare(status, Statuses.reason(status));
        response.headers().add(HeaderNames.LOCATION, location);
        return response;
    }
}
