package dev.gatehouse.gateway.middleware.replacepathregex;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Statuses;
import dev.gatehouse.gateway.middleware.rewrite.PathEdits;
import dev.gatehouse.gateway.middleware.rewrite.RegexReplacement;
import org.jspecify.annotations.Nullable;

/** Replaces every match in the encoded path. */
record ReplacePathRegexHandler(RegexReplacement replacement, Handler next) implements Handler {
    @Override
    public void handle(Request request, Responder responder) {
        Response refusal = rewrite(request);
        if (refusal == null) {
            next.handle(request, responder);
        } else {
            responder.respond(refusal);
        }
    }

    private @Nullable Response rewrite(Request request) {
        String replaced;
        try {
            replaced = replacement.apply(request.path());
        } catch (RegexReplacement.TooLong e) {
            return Response.error(414, Statuses.reason(414));
        }
        if (replaced == null) {
            return null;
        }
        String broken = PathEdits.brokenEscape(replaced);
        if (broken != null) {
            return Response.error(500, "invalid URL escape \"" + broken + "\"");
        }
        String path = PathEdits.fromWritten(replaced);
        if (!PathEdits.isClean(path)) {
            return PathEdits.refusal();
        }
        request.headers().add(PathEdits.X_REPLACED_PATH, request.path());
        request.setPath(path);
        return null;
    }
}
