package dev.gatehouse.gateway.tls.client;

import dev.gatehouse.gateway.tls.EngineTrust;
import dev.gatehouse.gateway.tls.pki.Authorities;
import dev.gatehouse.gateway.tls.pki.Certificates;
import dev.gatehouse.gateway.tls.pki.HostNames;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Decides whether a server is the one that was meant. */
final class ServerVerifier extends EngineTrust {
    private final Expectations expected;
    private final @Nullable Authorities roots;

    ServerVerifier(Expectations expected, Supplier<Authorities> systemRoots) {
        this.expected = expected;
        this.roots = expected.needsAuthority() ? Objects.requireNonNullElseGet(expected.roots(), systemRoots) : null;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        if (roots != null) {
            roots.verify(List.of(chain), Authorities.Purpose.SERVER);
        }
        X509Certificate leaf = chain[0];
        String name = expected.nameOf(engine.getPeerHost());
        if (!expected.skipVerify() && !HostNames.covers(leaf, name)) {
            throw new CertificateException("the certificate is not for " + name + ", but for the names "
                    + Certificates.dnsNames(leaf) + " and the addresses " + Certificates.addresses(leaf));
        }
        if (!expected.uri().isEmpty() && Certificates.uris(leaf).stream().noneMatch(expected.uri()::equalsIgnoreCase)) {
            throw new CertificateException("the certificate lacks the peerCertURI " + expected.uri());
        }
    }
}
