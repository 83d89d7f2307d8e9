package dev.gatehouse.gateway.entrypoint;

import dev.gatehouse.common.config.staticconfig.EntryPointHttp.EncodedCharacters;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import java.util.ArrayList;
import java.util.List;

/**
 * Answers 400 to a path with an escape that the entry point does not allow. It stands before each router's middlewares,
 * so the refusal is logged under the router, and a request that no router takes still gets 404.
 */
public final class EncodedCharactersGuard implements Handler {
    private final List<String> denied;
    private final Handler next;

    private EncodedCharactersGuard(List<String> denied, Handler next) {
        this.denied = denied;
        this.next = next;
    }

    /** The guard in front of {@code next}, or {@code next} itself if everything is allowed. */
    public static Handler of(EncodedCharacters options, Handler next) {
        List<String> denied = new ArrayList<>();
        denyUnless(options.allowEncodedSlash(), "%2F", denied);
        denyUnless(options.allowEncodedBackSlash(), "%5C", denied);
        denyUnless(options.allowEncodedNullCharacter(), "%00", denied);
        denyUnless(options.allowEncodedSemicolon(), "%3B", denied);
        denyUnless(options.allowEncodedPercent(), "%25", denied);
        denyUnless(options.allowEncodedQuestionMark(), "%3F", denied);
        denyUnless(options.allowEncodedHash(), "%23", denied);
        return denied.isEmpty() ? next : new EncodedCharactersGuard(List.copyOf(denied), next);
    }

    @Override
    public void handle(Request request, Responder responder) {
        String path = request.path();
        for (int at = path.indexOf('%'); at >= 0; at = path.indexOf('%', at + 1)) {
            for (int i = 0; i < denied.size(); i++) {
                if (path.regionMatches(true, at, denied.get(i), 0, 3)) {
                    responder.respond(Response.empty(400));
                    return;
                }
            }
        }
        next.handle(request, responder);
    }

    private static void denyUnless(boolean allowed, String escape, List<String> denied) {
        if (!allowed) {
            denied.add(escape);
        }
    }
}
