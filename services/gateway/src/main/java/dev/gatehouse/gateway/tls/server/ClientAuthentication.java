package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.common.config.dynamic.TlsOptions;
import dev.gatehouse.common.config.dynamic.TlsOptions.ClientAuthType;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.tls.pki.Authorities;
import dev.gatehouse.gateway.tls.pki.PemFiles;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What is asked of clients. The authorities are named to the client even where nothing is verified. */
record ClientAuthentication(ClientAuthType type, Authorities authorities) {
    static ClientAuthentication of(TlsOptions.ClientAuth options, BuildContext context) {
        List<X509Certificate> authorities = new ArrayList<>();
        for (int i = 0; i < options.caFiles().size(); i++) {
            authorities.addAll(
                    PemFiles.authorities(options.caFiles().get(i), context, "clientAuth.caFiles[" + i + "]"));
        }
        ClientAuthType type = Objects.requireNonNullElse(
                options.clientAuthType(),
                authorities.isEmpty() ? ClientAuthType.NO_CLIENT_CERT : ClientAuthType.REQUIRE_AND_VERIFY_CLIENT_CERT);
        ClientAuthentication result = new ClientAuthentication(type, Authorities.of(authorities));
        if (result.verifies() && authorities.isEmpty()) {
            throw new ConfigException(
                    context.locate("clientAuth.clientAuthType"), "this clientAuthType needs clientAuth.caFiles");
        }
        if (!result.asks() && !authorities.isEmpty()) {
            context.warn(context.locate("clientAuth.caFiles"), "clientAuth.caFiles has no effect with NoClientCert");
        }
        return result;
    }

    boolean asks() {
        return type != ClientAuthType.NO_CLIENT_CERT;
    }

    boolean requires() {
        return type == ClientAuthType.REQUIRE_ANY_CLIENT_CERT || type == ClientAuthType.REQUIRE_AND_VERIFY_CLIENT_CERT;
    }

    boolean verifies() {
        return type == ClientAuthType.VERIFY_CLIENT_CERT_IF_GIVEN
                || type == ClientAuthType.REQUIRE_AND_VERIFY_CLIENT_CERT;
    }

    /** Whether the other might let in a client that this keeps out. */
    boolean isLostUnder(ClientAuthentication other) {
        return (requires() && !other.requires())
                || (verifies() && !(other.verifies() && authorities.equals(other.authorities)));
    }

    /** Whether a handshake would now accept a client that has shown these certificates. */
    boolean admits(List<X509Certificate> shown) {
        if (shown.isEmpty()) {
            return !requires();
        }
        try {
            verify(shown);
            return true;
        } catch (CertificateException refused) {
            return false;
        }
    }

    /** Returns until when the verdict holds. */
    Instant verify(List<X509Certificate> shown) throws CertificateException {
        return verifies() ? authorities.verify(shown, Authorities.Purpose.CLIENT) : Instant.MAX;
    }
}
