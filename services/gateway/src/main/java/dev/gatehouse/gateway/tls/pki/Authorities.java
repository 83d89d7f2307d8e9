package dev.gatehouse.gateway.tls.pki;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.security.auth.x500.X500Principal;

/** The certificates that are trusted. Two sets of the same certificates are equal. */
public record Authorities(Map<X500Principal, Set<X509Certificate>> bySubject) {
    /** What a peer's certificate must be meant for, if it names any purposes. */
    public enum Purpose {
        SERVER,
        CLIENT
    }

    public static Authorities of(Collection<X509Certificate> certificates) {
        return new Authorities(certificates.stream()
                .collect(Collectors.groupingBy(X509Certificate::getSubjectX500Principal, Collectors.toSet())));
    }

    public List<X509Certificate> certificates() {
        return bySubject.values().stream().flatMap(Set::stream).toList();
    }

    Set<X509Certificate> named(X500Principal subject) {
        return bySubject.getOrDefault(subject, Set.of());
    }

    /**
     * Verifies what a peer has shown: its own certificate, then any others in any order.
     *
     * @return when the first certificate on the way to an authority expires
     */
    public Instant verify(List<X509Certificate> shown, Purpose purpose) throws CertificateException {
        return new PathSearch(this, shown, purpose)
                .find().stream()
                        .map(certificate -> certificate.getNotAfter().toInstant())
                        .min(Comparator.naturalOrder())
                        .orElseThrow();
    }
}
