package dev.gatehouse.gateway.middleware.redirectscheme;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.middleware.rewrite.Redirects;

/** Redirects every request that did not come by the wanted scheme and port. */
final class RedirectSchemeHandler implements Handler {
    private final String scheme;
    private final String port;
    private final boolean permanent;
    private final Handler next;

    RedirectSchemeHandler(RedirectSchemeOptions target, Handler next) {
        this.scheme = target.scheme();
        this.port = unlessUsual(target.port(), scheme);
        this.permanent = target.permanent();
        this.next = next;
    }

    @Override
    public void handle(Request request, Responder responder) {
        String host = request.host();
        int portAt = portStart(host);
        String usedPort = portAt == host.length() ? "" : host.substring(portAt + 1);
        if (scheme.equals(usedScheme(request)) && port.equals(unlessUsual(usedPort, scheme))) {
            next.handle(request, responder);
            return;
        }
        String authority = host.substring(0, portAt) + (port.isEmpty() ? "" : ":" + port);
        responder.respond(Redirects.to(Redirects.url(scheme, authority, request), permanent, request));
    }

    /** The entry point has dropped X-Forwarded-Proto unless a trusted proxy sent it. */
    private static String usedScheme(Request request) {
        String forwarded = request.headers().get(HeaderNames.X_FORWARDED_PROTO);
        if ("https".equalsIgnoreCase(forwarded) || "wss".equalsIgnoreCase(forwarded)) {
            return "https";
        }
        boolean plain = !request.isSecure() || "http".equalsIgnoreCase(forwarded) || "ws".equalsIgnoreCase(forwarded);
        return plain ? "http" : "https";
    }

    /** The colon before a numeric port, or the end. */
    private static int portStart(String host) {
        int at = host.length() - 1;
        while (at >= 0 && host.charAt(at) >= '0' && host.charAt(at) <= '9') {
            at--;
        }
        return at >= 0 && host.charAt(at) == ':' ? at : host.length();
    }

    private static String unlessUsual(String port, String scheme) {
        boolean usual = (port.equals("443") && scheme.equals("https")) || (port.equals("80") && scheme.equals("http"));
        return usual ? "" : port;
    }
}
