package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.TlsSession;

/**
 * Answers 421 to a request whose connection was made under other TLS options than its router's. Without it, a client
 * could shake hands for a lax name and then ask for a strict one.
 */
final class OptionsGuard implements Handler {
    private final TlsPolicy policy;
    private final TlsPolicy alternative;
    private final Handler next;

    /** A router that has fallen back to the default options has its own as the alternative. */
    OptionsGuard(TlsPolicy policy, TlsPolicy alternative, Handler next) {
        this.policy = policy;
        this.alternative = alternative;
        this.next = next;
    }

    @Override
    public void handle(Request request, Responder responder) {
        TlsSession session = request.exchange().connection().tls();
        if (session != null && (admits(policy, session) || admits(alternative, session))) {
            next.handle(request, responder);
            return;
        }
        Response response = Response.error(421, "Misdirected Request");
        if (session != null && policy.governed(session)) {
            // The options have become stricter, so only a new handshake can help.
            response.headers().set("Connection", "close");
        }
        responder.respond(response);
    }

    /** A connection outlives a change of its options if its client would still be let in. */
    private static boolean admits(TlsPolicy policy, TlsSession session) {
        return policy.isCurrentFor(session)
                || (policy.governed(session) && policy.clients().admits(session.clientCertificates()));
    }
}
