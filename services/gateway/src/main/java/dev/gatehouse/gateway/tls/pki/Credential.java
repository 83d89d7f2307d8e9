package dev.gatehouse.gateway.tls.pki;

import dev.gatehouse.common.ip.IpAddress;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A certificate chain with its private key. The same content gives the same instance, also after a reload. */
public final class Credential {
    private final List<X509Certificate> chain;
    private final PrivateKey key;
    private final CertificateInfo info;
    private final List<String> names;

    Credential(List<X509Certificate> chain, PrivateKey key) {
        this.chain = chain;
        this.key = key;
        X509Certificate leaf = chain.get(0);
        this.info = new CertificateInfo(
                Certificates.commonName(leaf),
                leaf.getSerialNumber(),
                Certificates.dnsNames(leaf).stream().sorted().toList(),
                leaf.getNotAfter().toInstant());
        this.names = Stream.of(
                        Stream.of(info.commonName()),
                        info.dnsNames().stream(),
                        Certificates.addresses(leaf).stream().map(IpAddress::toString))
                .flatMap(Function.identity())
                .map(HostNames::canonical)
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    /** Leaf first. */
    public List<X509Certificate> chain() {
        return chain;
    }

    public PrivateKey key() {
        return key;
    }

    /** {@code RSA}, {@code EC} or {@code EdDSA}, as the JDK asks for it. */
    public String keyType() {
        return key.getAlgorithm();
    }

    public CertificateInfo info() {
        return info;
    }

    /** What it is served for, sorted: its common name, DNS names and addresses. */
    public List<String> names() {
        return names;
    }
}
