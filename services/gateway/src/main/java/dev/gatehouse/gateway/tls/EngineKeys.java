package dev.gatehouse.gateway.tls;

import dev.gatehouse.gateway.tls.pki.Credential;
import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** A key manager for engines, which has no certificate to show until a subclass chooses one. */
public abstract class EngineKeys extends X509ExtendedKeyManager {
    /** What a chosen alias stands for. */
    protected abstract Credential credential(String alias);

    @Override
    public final PrivateKey getPrivateKey(String alias) {
        return credential(alias).key();
    }

    @Override
    public final X509Certificate[] getCertificateChain(String alias) {
        return credential(alias).chain().toArray(X509Certificate[]::new);
    }

    @Override
    public final String @Nullable [] getClientAliases(String keyType, Principal[] issuers) {
        return null;
    }

    @Override
    public final String @Nullable [] getServerAliases(String keyType, Principal[] issuers) {
        return null;
    }

    @Override
    public final @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        return null;
    }

    @Override
    public final @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return null;
    }
}
