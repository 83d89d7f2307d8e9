package dev.gatehouse.gateway.middleware.addprefix;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;

/** Puts an encoded prefix before the path. The client's escapes stay, so none becomes a way out of the prefix. */
record AddPrefixHandler(String prefix, Handler next) implements Handler {
    @Override
    public void handle(Request request, Responder responder) {
        request.setPath(prefix.concat(request.path()));
        next.handle(request, responder);
    }
}
