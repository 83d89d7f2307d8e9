package dev.gatehouse.gateway.middleware.redirectregex;

import dev.gatehouse.common.url.WireText;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Statuses;
import dev.gatehouse.gateway.middleware.rewrite.Redirects;
import dev.gatehouse.gateway.middleware.rewrite.RegexReplacement;

/** Redirects every request whose URL the replacement changes. */
record RedirectRegexHandler(RegexReplacement replacement, boolean permanent, Handler next) implements Handler {
    @Override
    public void handle(Request request, Responder responder) {
        // As in Traefik, this is the scheme of our own connection, whatever X-Forwarded-Proto says.
        String url = WireText.toText(Redirects.url(request.isSecure() ? "https" : "http", request.host(), request));
        String replaced;
        try {
            replaced = replacement.apply(url);
        } catch (RegexReplacement.TooLong e) {
            responder.respond(Response.error(414, Statuses.reason(414)));
            return;
        }
        if (replaced == null || replaced.equals(url)) {
            next.handle(request, responder);
        } else {
            responder.respond(Redirects.to(WireText.toWire(replaced), permanent, request));
        }
    }
}
