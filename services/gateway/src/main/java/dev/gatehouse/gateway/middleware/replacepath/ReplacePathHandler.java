package dev.gatehouse.gateway.middleware.replacepath;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.middleware.rewrite.PathEdits;

/** Gives every request one encoded path, and keeps its query. */
record ReplacePathHandler(String path, Handler next) implements Handler {
    @Override
    public void handle(Request request, Responder responder) {
        request.headers().add(PathEdits.X_REPLACED_PATH, request.path());
        request.setPath(path);
        next.handle(request, responder);
    }
}
