package dev.gatehouse.gateway.middleware.basicauth;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Statuses;
import dev.gatehouse.gateway.http.Trail;
import java.util.function.Predicate;

/** Lets through the requests of those who know a password, and asks the others for one. */
final class BasicAuthHandler implements Handler {
    private final Accounts accounts;
    private final HashingPool pool;
    private final String challenge;
    private final String userHeader;
    private final Predicate<String> passesForUserHeader;
    private final boolean removesAuthorization;
    private final Handler next;

    BasicAuthHandler(BasicAuthOptions options, Accounts accounts, HashingPool pool, Handler next) {
        String realm = options.realm().isEmpty() ? "traefik" : options.realm();
        String field = options.headerField();
        this.accounts = accounts;
        this.pool = pool;
        this.challenge =
                Headers.fromText("Basic realm=\"" + realm.replace("\\", "\\\\").replace("\"", "\\\"") + "\"");
        this.userHeader = field;
        this.passesForUserHeader = name -> looksLike(name, field);
        this.removesAuthorization = options.removeHeader();
        this.next = next;
    }

    @Override
    public void handle(Request request, Responder responder) {
        Credentials credentials = Credentials.parse(request.headers().get(HeaderNames.AUTHORIZATION));
        if (credentials == null) {
            responder.respond(unauthorized());
            return;
        }
        Trail trail = request.exchange().trail();
        if (trail != null) {
            trail.setUser(Headers.toText(credentials.user()));
        }
        if (accounts.remembers(credentials)) {
            admit(request, credentials.user(), responder);
            return;
        }
        pool.submit(request.exchange(), () -> accounts.verify(credentials), verdict -> {
            if (request.exchange().isCancelled()) {
                responder.respond(Response.bare(499, Statuses.reason(499)));
            } else if (verdict == HashingPool.Verdict.ACCEPTED) {
                admit(request, credentials.user(), responder);
            } else {
                responder.respond(verdict == HashingPool.Verdict.REFUSED ? unauthorized() : overloaded());
            }
        });
    }

    private void admit(Request request, String user, Responder responder) {
        Headers headers = request.headers();
        if (!userHeader.isEmpty()) {
            headers.removeIf(passesForUserHeader);
            headers.add(userHeader, user);
        }
        if (removesAuthorization) {
            headers.remove(HeaderNames.AUTHORIZATION);
        }
        next.handle(request, responder);
    }

    private Response unauthorized() {
        Response response = Response.bare(401, "401 Unauthorized\n");
        response.headers().add(HeaderNames.CONTENT_TYPE, "text/plain").add(HeaderNames.WWW_AUTHENTICATE, challenge);
        return response;
    }

    private static Response overloaded() {
        Response response = Response.error(503, "Too many passwords are waiting to be checked");
        response.headers().add("Retry-After", "1");
        return response;
    }

    /** Servers that turn headers into variables cannot tell {@code X_User} or {@code X.User} from {@code X-User}. */
    private static boolean looksLike(String name, String field) {
        boolean alike = name.length() == field.length();
        for (int i = 0; alike && i < name.length(); i++) {
            alike = fold(name.charAt(i)) == fold(field.charAt(i));
        }
        return alike;
    }

    private static char fold(char c) {
        return Character.isLetterOrDigit(c) ? Character.toLowerCase(c) : '-';
    }
}
