package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.gateway.tls.Lazy;
import dev.gatehouse.gateway.tls.Protocols;
import dev.gatehouse.gateway.tls.pki.Credential;
import dev.gatehouse.gateway.tls.pki.SelfSigned;
import org.jspecify.annotations.Nullable;

/** The self-signed default certificate. An RSA key is slow to make, so only a handshake that needs one gets one. */
final class GeneratedOffer implements Offer {
    private final Lazy<Credential> ec = new Lazy<>(SelfSigned::withEcKey);
    private final Lazy<Credential> rsa = new Lazy<>(SelfSigned::withRsaKey);

    void prefetch() {
        ec.prefetch();
    }

    @Override
    public @Nullable Credential withKey(String keyType, String protocol) {
        // Every TLS 1.3 client must take P-256, and in TLS 1.2 the suites for it are tried first.
        return switch (keyType) {
            case "EC" -> ec.get();
            case "RSA" -> protocol.equals(Protocols.TLS_12) ? rsa.get() : null;
            default -> null;
        };
    }
}
