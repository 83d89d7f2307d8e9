package dev.gatehouse.gateway.tls.client;

import dev.gatehouse.gateway.tls.EngineKeys;
import dev.gatehouse.gateway.tls.pki.Credential;
import java.security.Principal;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Shows a server the first certificate that it says it would take. */
final class ClientKeys extends EngineKeys {
    private final List<Credential> credentials;

    ClientKeys(List<Credential> credentials) {
        this.credentials = credentials;
    }

    @Override
    public @Nullable String chooseEngineClientAlias(
            String[] keyTypes, Principal @Nullable [] issuers, SSLEngine engine) {
        List<Principal> wanted = issuers == null ? List.of() : List.of(issuers);
        for (int i = 0; i < credentials.size(); i++) {
            Credential credential = credentials.get(i);
            boolean issuerFits = wanted.isEmpty()
                    || credential.chain().stream().anyMatch(link -> wanted.contains(link.getIssuerX500Principal()));
            if (issuerFits && Arrays.asList(keyTypes).contains(credential.keyType())) {
                return Integer.toString(i);
            }
        }
        return null;
    }

    @Override
    protected Credential credential(String alias) {
        return credentials.get(Integer.parseInt(alias));
    }
}
