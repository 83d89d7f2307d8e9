package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.binding.Obsolete;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named set of handshake settings. Versions, suites and curves go by Go's names, and are empty if not set. */
public record TlsOptions(
        String minVersion,
        String maxVersion,
        List<String> cipherSuites,
        List<String> curvePreferences,
        ClientAuth clientAuth,
        boolean sniStrict,
        @Default("h2, http/1.1, acme-tls/1") List<String> alpnProtocols,
        boolean disableSessionTickets,
        @Obsolete("it has no effect, in Traefik either") boolean preferServerCipherSuites) {
    /**
     * What is asked of clients.
     *
     * @param caFiles each a path or PEM text
     * @param clientAuthType null if not set, which with {@code caFiles} means that a valid certificate is required
     */
    public record ClientAuth(List<String> caFiles, @Nullable ClientAuthType clientAuthType) {}

    /** Whether a client certificate is requested, required and verified. */
    public enum ClientAuthType {
        NO_CLIENT_CERT,
        REQUEST_CLIENT_CERT,
        REQUIRE_ANY_CLIENT_CERT,
        VERIFY_CLIENT_CERT_IF_GIVEN,
        REQUIRE_AND_VERIFY_CLIENT_CERT
    }
}
