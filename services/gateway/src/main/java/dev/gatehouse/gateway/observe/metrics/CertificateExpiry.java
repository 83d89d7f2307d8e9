package dev.gatehouse.gateway.observe.metrics;

import dev.gatehouse.gateway.observe.support.Subjects;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** When one served certificate expires. */
record CertificateExpiry(Labels labels, long epochSecond) {
    private static final int DNS_NAME = 2;

    static CertificateExpiry of(X509Certificate certificate) {
        Labels labels = Labels.NONE
                .and("cn", Subjects.commonName(certificate.getSubjectX500Principal()))
                .and("sans", dnsNames(certificate))
                .and("serial", certificate.getSerialNumber().toString());
        return new CertificateExpiry(
                labels, certificate.getNotAfter().toInstant().getEpochSecond());
    }

    private static String dnsNames(X509Certificate certificate) {
        try {
            Collection<List<?>> names = certificate.getSubjectAlternativeNames();
            return names == null
                    ? ""
                    : names.stream()
                            .filter(name -> name.get(0).equals(DNS_NAME))
                            .map(name -> name.get(1).toString())
                            .sorted()
                            .collect(Collectors.joining(","));
        } catch (CertificateParsingException unreadable) {
            // Its expiry matters all the same.
            return "";
        }
    }
}
