package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.gateway.tls.EngineKeys;
import dev.gatehouse.gateway.tls.Protocols;
import dev.gatehouse.gateway.tls.pki.Credential;
import java.security.Principal;
import java.util.Objects;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** Hands the JDK the certificate that was found for a connection. It holds none itself, so it outlives reloads. */
final class ServerKeys extends EngineKeys {
    /** The JDK turns an alias into key and chain at once and on the same thread, without saying for which engine. */
    private static final ThreadLocal<Credential> CHOSEN = new ThreadLocal<>();

    private final boolean resumes;

    ServerKeys(boolean resumes) {
        this.resumes = resumes;
    }

    @Override
    public @Nullable String chooseEngineServerAlias(String keyType, Principal @Nullable [] issuers, SSLEngine engine) {
        // There is no session yet when a newer JDK asks in order to compare the certificate with that of a ticket.
        SSLSession session = engine.getHandshakeSession();
        String protocol = session == null ? Protocols.TLS_12 : session.getProtocol();
        if (session != null && !resumes) {
            // This is the first sight of a new session. An invalid one serves its connection, but is never kept.
            session.invalidate();
        }
        Credential credential = Negotiation.of(engine).offer().withKey(keyType, protocol);
        if (credential == null) {
            return null;
        }
        CHOSEN.set(credential);
        return keyType;
    }

    @Override
    protected Credential credential(String alias) {
        return Objects.requireNonNull(CHOSEN.get());
    }
}
