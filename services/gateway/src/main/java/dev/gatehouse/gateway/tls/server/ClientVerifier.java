package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.gateway.tls.EngineTrust;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLEngine;

/** Checks the certificates of clients, and remembers when the first of those it has accepted expires. */
final class ClientVerifier extends EngineTrust {
    private final ClientAuthentication clients;
    private final List<X509Certificate> issuers;
    private final AtomicLong firstExpirySecond = new AtomicLong(Long.MAX_VALUE);

    ClientVerifier(ClientAuthentication clients) {
        this.clients = clients;
        this.issuers = clients.authorities().certificates();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        firstExpirySecond.accumulateAndGet(clients.verify(List.of(chain)).getEpochSecond(), Math::min);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return issuers.toArray(X509Certificate[]::new);
    }

    boolean hasOutlivedACertificate() {
        return System.currentTimeMillis() / 1000 > firstExpirySecond.get();
    }
}
