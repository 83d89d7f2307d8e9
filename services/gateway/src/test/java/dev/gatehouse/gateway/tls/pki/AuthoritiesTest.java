package dev.gatehouse.gateway.tls.pki;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.gateway.testkit.TestCertificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralSubtree;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.NameConstraints;
import org.junit.jupiter.api.Test;

class AuthoritiesTest {
    private static final TestCertificate ROOT = TestCertificate.authority("Root");
    private static final TestCertificate MIDDLE =
            TestCertificate.named("Middle").asAuthority().signedBy(ROOT);
    private static final Instant YESTERDAY = Instant.now().minus(Duration.ofDays(1));

    private static Instant verify(List<X509Certificate> shown, TestCertificate... trusted) throws CertificateException {
        return Authorities.of(
                        Stream.of(trusted).map(TestCertificate::certificate).toList())
                .verify(shown, Authorities.Purpose.SERVER);
    }

    private static void assertAccepts(TestCertificate peer, TestCertificate... trusted) throws CertificateException {
        assertThat(verify(peer.chain(), trusted)).isInTheFuture();
    }

    private static void assertRefuses(TestCertificate peer, TestCertificate trusted, String cause) {
        assertThatThrownBy(() -> verify(peer.chain(), trusted))
                .isInstanceOf(CertificateException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void trustsARootAnIntermediateOrTheCertificateItself() throws CertificateException {
        TestCertificate leaf = MIDDLE.issue("a.test");
        for (TestCertificate trusted : List.of(ROOT, MIDDLE, leaf)) {
            assertAccepts(leaf, trusted);
        }
        assertRefuses(leaf, TestCertificate.authority("Other"), "no trusted authority");
        assertRefuses(leaf, TestCertificate.authority("Root"), "signature");
    }

    @Test
    void findsThePathInADisorderlyChainAndSaysWhenItEnds() throws CertificateException {
        TestCertificate lower = TestCertificate.named("Lower")
                .asAuthority()
                .until(Instant.now().plusSeconds(600))
                .signedBy(MIDDLE);
        List<X509Certificate> shown = Stream.of(lower.issue("a.test"), ROOT, MIDDLE, ROOT.issue("stray"), lower)
                .map(TestCertificate::certificate)
                .toList();
        assertThat(verify(shown, ROOT))
                .isEqualTo(lower.certificate().getNotAfter().toInstant());
    }

    @Test
    void refusesWhatHasExpiredEvenIfItIsTrusted() throws CertificateException {
        TestCertificate leaf = TestCertificate.named("a.test").until(YESTERDAY).signedBy(ROOT);
        assertRefuses(leaf, ROOT, "expired");
        assertRefuses(leaf, leaf, "expired");
        TestCertificate oldRoot = TestCertificate.named("Root")
                .keys(ROOT.keys())
                .asAuthority()
                .until(YESTERDAY)
                .selfSigned();
        assertRefuses(ROOT.issue("a.test"), oldRoot, "expired");
        assertAccepts(ROOT.issue("a.test"), oldRoot, ROOT);
    }

    @Test
    void letsOnlyAuthoritiesSign() {
        TestCertificate leaf = ROOT.issue("a.test");
        assertRefuses(leaf.issue("forged.test"), ROOT, "not a CA");
        assertRefuses(leaf.issue("forged.test"), leaf, "may not sign");
        TestCertificate flat = TestCertificate.named("Flat")
                .extension(Extension.basicConstraints, new BasicConstraints(0))
                .selfSigned();
        assertRefuses(
                TestCertificate.named("Under").asAuthority().signedBy(flat).issue("a.test"), flat, "may not sign");
    }

    @Test
    void holdsARootToItsNameConstraints() throws CertificateException {
        GeneralSubtree[] permitted = {new GeneralSubtree(new GeneralName(GeneralName.dNSName, "corp.test"))};
        TestCertificate root = TestCertificate.named("Corp")
                .asAuthority()
                .extension(Extension.nameConstraints, new NameConstraints(permitted, null))
                .selfSigned();
        assertAccepts(root.issue("a.corp.test"), root);
        assertRefuses(root.issue("a.corp.test", "bank.test"), root, "may not sign for its names");
    }

    @Test
    void refusesAnotherPurposeAndSha1() throws CertificateException {
        TestCertificate client = TestCertificate.named("a.test")
                .extension(Extension.extendedKeyUsage, new ExtendedKeyUsage(KeyPurposeId.id_kp_clientAuth))
                .signedBy(ROOT);
        assertRefuses(client, ROOT, "not meant for a TLS server");
        assertThat(Authorities.of(ROOT.chain()).verify(client.chain(), Authorities.Purpose.CLIENT))
                .isInTheFuture();
        assertRefuses(TestCertificate.named("a.test").digest("SHA1").signedBy(ROOT), ROOT, "SHA-1");
    }

    @Test
    void givesUpOnCertificatesThatAllNameEachOther() {
        List<X509Certificate> tangle = IntStream.range(0, 30)
                .mapToObj(i -> TestCertificate.authority("Same").certificate())
                .toList();
        assertThatThrownBy(() -> verify(tangle, ROOT)).isInstanceOf(CertificateException.class);
    }
}
