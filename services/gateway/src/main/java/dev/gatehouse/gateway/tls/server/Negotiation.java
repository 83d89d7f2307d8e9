package dev.gatehouse.gateway.tls.server;

import java.util.List;
import java.util.function.BiFunction;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/**
 * What is offered to one client. An engine carries it as its ALPN selector, which is the only attachment that an
 * engine has, and the key manager finds the certificates there.
 */
record Negotiation(Offer offer, List<String> protocols) implements BiFunction<SSLEngine, List<String>, String> {
    static Negotiation of(SSLEngine engine) {
        return (Negotiation) engine.getHandshakeApplicationProtocolSelector();
    }

    /** The server's order decides. Null ends the handshake, and the empty string goes on without ALPN. */
    @Override
    public @Nullable String apply(SSLEngine engine, List<String> offered) {
        for (String protocol : protocols) {
            if (offered.contains(protocol)) {
                return protocol;
            }
        }
        // As in Go, a server that lists h2 alone still takes HTTP/1.1 clients.
        return protocols.contains("h2") && offered.contains("http/1.1") ? "" : null;
    }
}
