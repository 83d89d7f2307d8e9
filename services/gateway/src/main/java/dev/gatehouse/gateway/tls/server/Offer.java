package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.gateway.tls.pki.Credential;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The certificates for one name, of which a handshake takes the one whose kind of key suits the client. */
interface Offer {
    @Nullable
    Credential withKey(String keyType, String protocol);

    static Offer of(List<Credential> bestFirst) {
        return (keyType, protocol) -> {
            for (Credential credential : bestFirst) {
                if (credential.keyType().equals(keyType)) {
                    return credential;
                }
            }
            return null;
        };
    }
}
