package dev.gatehouse.gateway.http;

import java.security.cert.X509Certificate;
import java.util.List;

/**
 * What a client's handshake settled.
 *
 * @param serverName the SNI name in lower case; empty if the client sent none
 * @param optionsName the TLS options that governed the handshake
 * @param protocol the JDK's name, such as {@code TLSv1.3}
 * @param clientCertificates the client's chain, leaf first; empty if it showed none
 */
public record TlsSession(
        String serverName,
        String optionsName,
        String protocol,
        String cipherSuite,
        List<X509Certificate> clientCertificates) {}
