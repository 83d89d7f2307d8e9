package dev.gatehouse.gateway.tls.pki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.state.Generation;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PemFilesTest {
    private static final TestCertificate EC = withKey("secp256r1");
    private static final TestCertificate RSA = withKey("RSA");
    private static final TestCertificate ED = withKey("Ed25519");

    private static TestCertificate withKey(String type) {
        return TestCertificate.named("a.test")
                .keys(TestCertificate.newKeys(type))
                .selfSigned();
    }

    private static Credential load(String certFile, String keyFile) {
        return TestCredentials.load(certFile, keyFile, Generation.first());
    }

    private static void assertReads(TestCertificate certificate, String keyFile) {
        Credential credential = load(certificate.chainPem(), keyFile);
        assertThat(credential.chain()).isEqualTo(certificate.chain());
        assertThat(credential.keyType())
                .isEqualTo(certificate.keys().getPrivate().getAlgorithm());
    }

    private static void assertRefuses(String certFile, String keyFile, String cause) {
        assertThatThrownBy(() -> load(certFile, keyFile))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    private static PrivateKeyInfo info(TestCertificate certificate) {
        return PrivateKeyInfo.getInstance(certificate.keys().getPrivate().getEncoded());
    }

    /** With the public point, as OpenSSL writes it. */
    private static String sec1(TestCertificate certificate) throws IOException {
        PrivateKeyInfo info = info(certificate);
        ECPrivateKey key = new ECPrivateKey(
                256,
                ECPrivateKey.getInstance(info.parsePrivateKey()).getKey(),
                SubjectPublicKeyInfo.getInstance(certificate.keys().getPublic().getEncoded())
                        .getPublicKeyData(),
                info.getPrivateKeyAlgorithm().getParameters());
        return TestCertificate.pem("EC PARAMETERS", SECObjectIdentifiers.secp256r1.getEncoded())
                + TestCertificate.pem("EC PRIVATE KEY", key.getEncoded());
    }

    @Test
    void readsPkcs8Pkcs1AndSec1() throws IOException {
        List.of(EC, RSA, ED).forEach(each -> assertReads(each, each.keyPem()));
        assertReads(
                RSA,
                TestCertificate.pem("RSA PRIVATE KEY", info(RSA).getPrivateKey().getOctets()));
        assertReads(EC, sec1(EC));
    }

    @Test
    void readsPemAsPeopleSaveIt(@TempDir Path folder) throws IOException {
        assertReads(EC, EC.keyPem().replace("\n", "\r\n"));
        assertReads(EC, EC.keyPem().replace("\n", " "));
        assertReads(
                EC, "\uFEFFBag Attributes\n    localKeyID: 01\n" + EC.keyPem().indent(4));
        assertReads(
                EC,
                Files.writeString(folder.resolve("wide"), EC.keyPem(), StandardCharsets.UTF_16)
                        .toString());
        String both = Files.writeString(folder.resolve("both.pem"), EC.keyPem() + EC.chainPem())
                .toString();
        assertThat(load(both, both).chain()).isEqualTo(EC.chain());
    }

    @Test
    void refusesTheKeyOfAnotherCertificate() throws IOException {
        List<TestCertificate> others =
                List.of(withKey("secp256r1"), withKey("secp384r1"), withKey("RSA"), withKey("Ed25519"));
        for (TestCertificate certificate : List.of(EC, RSA, ED)) {
            others.forEach(other -> assertRefuses(certificate.chainPem(), other.keyPem(), "does not belong"));
            assertRefuses(certificate.chainPem(), sec1(others.get(0)), "does not belong");
        }
    }

    @Test
    void namesTheCause() {
        String chain = EC.chainPem();
        String key = EC.keyPem();
        assertRefuses(chain, key.replace("PRIVATE", "ENCRYPTED PRIVATE"), "keyFile: the key is encrypted");
        assertRefuses(
                chain,
                key.replaceFirst("\n", "\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00\n\n"),
                "is encrypted");
        assertRefuses(key, chain, "certFile: it holds a private key, but no certificate");
        assertRefuses(chain, chain, "keyFile: it holds a certificate, but no private key");
        assertRefuses(chain, "", "keyFile is missing");
        assertRefuses(chain, "absent.key", "keyFile: cannot read absent.key: no such file");
        assertRefuses(chain + chain.substring(0, 100), key, "certFile: a PEM block is cut short");
        assertRefuses(TestCertificate.pem("CERTIFICATE", new byte[9]), key, "not valid X.509");
        assertRefuses(chain, TestCertificate.pem("PRIVATE KEY", new byte[20_000]), "larger than");
        assertRefuses(
                chain,
                TestCertificate.pem(
                        "PRIVATE KEY",
                        TestCertificate.newKeys("X25519").getPrivate().getEncoded()),
                "not of type RSA, EC or Ed25519");
    }

    @Test
    void survivesAKeyOfNothingButNesting() {
        byte[] nested = new byte[16_000];
        for (int i = 0; i < nested.length; i += 2) {
            nested[i] = 0x30;
            nested[i + 1] = (byte) 0x80;
        }
        assertRefuses(EC.chainPem(), TestCertificate.pem("PRIVATE KEY", nested), "not valid PKCS#8");
    }

    @Test
    void quotesNoKeyThatHasLostItsArmour() {
        for (TestCertificate each : List.of(EC, RSA, ED)) {
            String bare =
                    Base64.getEncoder().encodeToString(each.keys().getPrivate().getEncoded());
            String wrapped = Base64.getEncoder().encodeToString(each.keyPem().getBytes(UTF_8));
            for (String value : List.of(bare, wrapped, bare.replaceAll("(.{64})", "$1 "))) {
                assertThatThrownBy(() -> load(each.chainPem(), value))
                        .hasMessage("keyFile: it is neither PEM text nor a readable file");
            }
        }
    }

    @Property(tries = 300, seed = "7")
    void aDamagedKeyIsReadOrRefusedButNeverQuoted(
            @ForAll @IntRange(max = 180) int at,
            @ForAll @IntRange(max = 40) int cut,
            @ForAll @IntRange(max = 127) int put) {
        String key = EC.keyPem();
        int from = Math.min(at, key.length());
        String damaged = key.substring(0, from) + (char) put + key.substring(Math.min(from + cut, key.length()));
        try {
            assertReads(EC, damaged);
        } catch (ConfigException fault) {
            String secret = key.replaceAll("-----.*-----|\n", "");
            for (int i = 0; i + 8 <= secret.length(); i++) {
                assertThat(fault.getMessage()).doesNotContain(secret.substring(i, i + 8));
            }
        }
    }

    @Property(tries = 300, seed = "7")
    void aDamagedCertificateIsReadOrRefused(@ForAll @IntRange(max = 250) int at, @ForAll byte put) throws Exception {
        byte[] der = EC.certificate().getEncoded();
        der[at % der.length] = put;
        try {
            assertThat(load(TestCertificate.pem("CERTIFICATE", der), EC.keyPem())
                            .chain())
                    .hasSize(1);
        } catch (ConfigException fault) {
            assertThat(fault.getMessage()).matches("(certFile|keyFile): .*");
        }
    }

    @Test
    void parsesTheSameContentOnlyOnce(@TempDir Path folder) throws IOException {
        Generation state = Generation.first();
        Credential first = TestCredentials.load(EC.chainPem(), EC.keyPem(), state);
        String file = Files.writeString(folder.resolve("a.crt"), EC.chainPem()).toString();
        assertThat(TestCredentials.load(file, EC.keyPem(), state.next())).isSameAs(first);
    }

    @Test
    void noMessageQuotesAKeyThatIsInTheWrongPlace() {
        String key = TestCertificate.quoted(ED.keyPem());
        try (TestGateway gateway = TestGateway.start()) {
            gateway.load("""
                    tls:
                      certificates: [%1$s, {certFile: %1$s, keyFile: [%1$s]}, {certFile: %1$s, keyFile: %1$s}]
                      stores: {default: {defaultCertificate: %1$s}}
                      options: {a: {clientAuth: {caFiles: [%1$s]}}}
                    http:
                      serversTransports: {a: {certificates: %1$s}, b: {rootCAs: [%1$s]}}
                    """, key);
            String secret = ED.keyPem().lines().toList().get(1);
            assertThat(gateway.problems()).hasSize(7).noneMatch(problem -> problem.contains(secret.substring(0, 8)));
        }
    }
}
