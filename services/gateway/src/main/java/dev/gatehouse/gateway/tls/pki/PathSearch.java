package dev.gatehouse.gateway.tls.pki;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.ASN1OctetString;

/**
 * Looks for a valid path from a peer's certificate to an authority. The JDK validates each path, but takes the
 * authority itself on faith, even if it has expired, is no CA or is limited to other names. That is checked here.
 */
final class PathSearch {
    /** A peer chooses what it shows, and could make the number of paths explode. */
    private static final int MOST_STEPS = 32;

    private static final String ANY_PURPOSE = "2.5.29.37.0";
    private static final String NAME_CONSTRAINTS = "2.5.29.30";
    private static final int SIGNS_CERTIFICATES = 5;

    private final Authorities authorities;
    private final List<X509Certificate> shown;
    private final Authorities.Purpose purpose;
    private final List<X509Certificate> path = new ArrayList<>();
    private String failure = "no trusted authority has signed it";
    private int steps;

    PathSearch(Authorities authorities, List<X509Certificate> shown, Authorities.Purpose purpose) {
        this.authorities = authorities;
        this.shown = shown;
        this.purpose = purpose;
    }

    /** From the peer's certificate to the authority, which may be that same certificate. */
    List<X509Certificate> find() throws CertificateException {
        X509Certificate leaf = shown.get(0);
        path.add(leaf);
        if (authorities.named(leaf.getSubjectX500Principal()).contains(leaf)) {
            checkUse(leaf);
        } else if (!extend(leaf)) {
            throw new CertificateException("the certificate is not accepted: " + failure);
        }
        return path;
    }

    private boolean extend(X509Certificate last) {
        for (X509Certificate authority : authorities.named(last.getIssuerX500Principal())) {
            if (steps++ < MOST_STEPS && endsAt(authority)) {
                path.add(authority);
                return true;
            }
        }
        for (X509Certificate next : shown) {
            if (next.getSubjectX500Principal().equals(last.getIssuerX500Principal())
                    && !path.contains(next)
                    && steps++ < MOST_STEPS) {
                path.add(next);
                if (extend(next)) {
                    return true;
                }
                path.remove(path.size() - 1);
            }
        }
        return false;
    }

    private boolean endsAt(X509Certificate authority) {
        try {
            checkAuthority(authority);
            for (X509Certificate certificate : path) {
                checkUse(certificate);
                if (certificate.getSigAlgName().startsWith("SHA1")) {
                    throw new CertificateException("it is signed with SHA-1");
                }
            }
            PKIXParameters parameters = new PKIXParameters(Set.of(new TrustAnchor(authority, null)));
            parameters.setRevocationEnabled(false);
            CertPathValidator.getInstance("PKIX")
                    .validate(CertificateFactory.getInstance("X.509").generateCertPath(path), parameters);
            return true;
        } catch (GeneralSecurityException | IOException e) {
            failure = String.valueOf(e.getMessage());
            return false;
        }
    }

    private void checkAuthority(X509Certificate authority) throws CertificateException, IOException {
        checkUse(authority);
        boolean[] usage = authority.getKeyUsage();
        int intermediates = path.size() - 1;
        if ((authority.getVersion() >= 3 && authority.getBasicConstraints() < intermediates)
                || (usage != null && !usage[SIGNS_CERTIFICATES])) {
            throw new CertificateException("its authority may not sign such certificates");
        }
        byte[] constraints = authority.getExtensionValue(NAME_CONSTRAINTS);
        if (constraints != null) {
            X509CertSelector permitted = new X509CertSelector();
            permitted.setNameConstraints(
                    ASN1OctetString.getInstance(constraints).getOctets());
            if (!permitted.match(path.get(0))) {
                throw new CertificateException("its authority may not sign for its names");
            }
        }
    }

    private void checkUse(X509Certificate certificate) throws CertificateException {
        try {
            certificate.checkValidity();
        } catch (CertificateException e) {
            throw new CertificateException("a certificate has expired or is not valid yet (" + e.getMessage() + ")", e);
        }
        boolean server = purpose == Authorities.Purpose.SERVER;
        List<String> purposes = certificate.getExtendedKeyUsage();
        if (purposes != null
                && !purposes.contains(ANY_PURPOSE)
                && !purposes.contains(server ? "1.3.6.1.5.5.7.3.1" : "1.3.6.1.5.5.7.3.2")) {
            throw new CertificateException("a certificate is not meant for a TLS " + (server ? "server" : "client"));
        }
    }
}
