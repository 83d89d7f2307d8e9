package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.gateway.tls.JdkTls;
import dev.gatehouse.gateway.tls.Lazy;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;

/**
 * Makes the engines of one set of options, for all names. Sessions and ticket keys live in its context, so they resume
 * under these settings only, and across reloads for as long as the settings stay the same.
 */
final class Engines {
    /** Only TLS 1.2 clients that take no tickets need room on the server. */
    private static final int MOST_SESSIONS = 10_000;

    private record Sessions(SSLContext context, ClientVerifier verifier) {}

    private final HandshakeSettings settings;
    private final SSLParameters parameters;
    private volatile Lazy<Sessions> sessions = new Lazy<>(this::newSessions);

    Engines(HandshakeSettings settings) {
        this.settings = settings;
        this.parameters = settings.toParameters();
    }

    void prefetch() {
        sessions.prefetch();
    }

    SSLEngine create(Offer offer) {
        if (sessions.get().verifier().hasOutlivedACertificate()) {
            // The JDK verifies nothing when it resumes, and a ticket cannot be withdrawn, except together with all.
            sessions = new Lazy<>(this::newSessions);
        }
        SSLEngine engine = sessions.get().context().createSSLEngine();
        engine.setUseClientMode(false);
        engine.setSSLParameters(parameters);
        engine.setHandshakeApplicationProtocolSelector(new Negotiation(offer, settings.applicationProtocols()));
        return engine;
    }

    private Sessions newSessions() {
        ClientVerifier verifier = new ClientVerifier(settings.clients());
        SSLContext context = JdkTls.newContext(new ServerKeys(settings.resumes()), verifier, settings.resumes());
        context.getServerSessionContext().setSessionCacheSize(MOST_SESSIONS);
        return new Sessions(context, verifier);
    }
}
