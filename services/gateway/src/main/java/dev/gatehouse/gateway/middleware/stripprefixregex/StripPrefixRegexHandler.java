package dev.gatehouse.gateway.middleware.stripprefixregex;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.gatehouse.common.url.UrlPaths;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.middleware.rewrite.PathEdits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the first match that is a prefix off the path. */
record StripPrefixRegexHandler(List<Pattern> patterns, Handler next) implements Handler {
    @Override
    public void handle(Request request, Responder responder) {
        String path = UrlPaths.decode(request.path());
        String prefix = prefixOf(path);
        if (prefix == null || PathEdits.strip(request, path, prefix)) {
            next.handle(request, responder);
        } else {
            responder.respond(PathEdits.refusal());
        }
    }

    private @Nullable String prefixOf(String path) {
        for (int i = 0; i < patterns.size(); i++) {
            // Not anchored: in Traefik a match further on counts too, if the path also starts with the same text.
            Matcher matcher = patterns.get(i).matcher(path);
            String match = matcher.find() ? matcher.group() : "";
            if (!match.isEmpty() && path.startsWith(match)) {
                return match;
            }
        }
        return null;
    }
}
