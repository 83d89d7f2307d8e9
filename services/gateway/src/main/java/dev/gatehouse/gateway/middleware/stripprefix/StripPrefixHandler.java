package dev.gatehouse.gateway.middleware.stripprefix;

import dev.gatehouse.common.url.UrlPaths;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.middleware.rewrite.PathEdits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the first prefix that fits off the path. */
record StripPrefixHandler(List<String> prefixes, boolean forceSlash, Handler next) implements Handler {
    @Override
    public void handle(Request request, Responder responder) {
        String path = UrlPaths.decode(request.path());
        String prefix = prefixOf(path);
        if (prefix != null && !PathEdits.strip(request, path, prefix)) {
            responder.respond(PathEdits.refusal());
            return;
        }
        if (prefix != null && forceSlash && request.path().isEmpty()) {
            request.setPath("/");
        }
        next.handle(request, responder);
    }

    private @Nullable String prefixOf(String path) {
        for (int i = 0; i < prefixes.size(); i++) {
            if (path.startsWith(prefixes.get(i))) {
                return prefixes.get(i);
            }
        }
        return null;
    }
}
