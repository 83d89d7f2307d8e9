package dev.gatehouse.gateway.testkit;

import dev.gatehouse.common.ip.IpAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * A certificate made for one test, with its keys.
 *
 * @param chain itself first, then its issuers short of the root
 */
public record TestCertificate(KeyPair keys, List<X509Certificate> chain) {
    private static final AtomicLong SERIALS = new AtomicLong(1000);

    public static TestCertificate authority(String name) {
        return named(name).asAuthority().selfSigned();
    }

    /** Begins a certificate with this common name, a P-256 key and a day to live. */
    public static Builder named(String commonName) {
        return new Builder(commonName);
    }

    /** A certificate from this authority for host names, addresses or URIs. The first is also its common name. */
    public TestCertificate issue(String... names) {
        return named(names[0]).alternativeNames(names).signedBy(this);
    }

    public X509Certificate certificate() {
        return chain.get(0);
    }

    public String chainPem() {
        StringBuilder text = new StringBuilder();
        for (X509Certificate link : chain) {
            text.append(pem("CERTIFICATE", unchecked(link::getEncoded)));
        }
        return text.toString();
    }

    public String keyPem() {
        return pem("PRIVATE KEY", keys.getPrivate().getEncoded());
    }

    /** The certificate as a YAML string on one line, for {@code rootCAs} and {@code caFiles}. */
    public String yaml() {
        return quoted(chainPem());
    }

    /** {@code {certFile: ..., keyFile: ...}} on one line. */
    public String yamlWithKey() {
        return "{certFile: " + yaml() + ", keyFile: " + quoted(keyPem()) + "}";
    }

    public static String quoted(String text) {
        return '"' + text.replace("\n", "\\n") + '"';
    }

    public static String pem(String label, byte[] der) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
    }

    /** A new key pair: {@code RSA}, {@code Ed25519}, or a curve such as {@code secp384r1}. */
    public static KeyPair newKeys(String type) {
        return unchecked(() -> {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(type.startsWith("secp") ? "EC" : type);
            if (type.startsWith("secp")) {
                generator.initialize(new ECGenParameterSpec(type));
            } else if (type.equals("RSA")) {
                generator.initialize(2048);
            }
            return generator.generateKeyPair();
        });
    }

    interface Failing<T> {
        T get() throws GeneralSecurityException, IOException, OperatorCreationException;
    }

    static <T> T unchecked(Failing<T> action) {
        try {
            return action.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** What a certificate is to say. */
    public static final class Builder {
        private final X500Principal subject;
        private final List<Extension> extensions = new ArrayList<>();
        private KeyPair keys;
        private Instant notAfter = Instant.now().plus(Duration.ofDays(1));
        private String digest = "SHA256";

        private Builder(String commonName) {
            this.subject = new X500Principal("CN=" + commonName);
        }

        public Builder keys(KeyPair pair) {
            keys = pair;
            return this;
        }

        public Builder until(Instant expiry) {
            notAfter = expiry;
            return this;
        }

        public Builder digest(String name) {
            digest = name;
            return this;
        }

        public Builder asAuthority() {
            return extension(Extension.basicConstraints, new BasicConstraints(true));
        }

        public Builder alternativeNames(String... names) {
            GeneralName[] all = Stream.of(names)
                    .map(name -> new GeneralName(kindOf(name), name))
                    .toArray(GeneralName[]::new);
            return extension(Extension.subjectAlternativeName, new GeneralNames(all));
        }

        public Builder extension(ASN1ObjectIdentifier type, ASN1Encodable value) {
            extensions.add(unchecked(() -> Extension.create(type, false, value)));
            return this;
        }

        public TestCertificate selfSigned() {
            return signedBy(null);
        }

        public TestCertificate signedBy(TestCertificate issuer) {
            KeyPair own = keys == null ? newKeys("secp256r1") : keys;
            List<X509Certificate> chain = new ArrayList<>(List.of(unchecked(() -> sign(own, issuer))));
            if (issuer != null) {
                issuer.chain().stream()
                        .filter(link -> !link.getSubjectX500Principal().equals(link.getIssuerX500Principal()))
                        .forEach(chain::add);
            }
            return new TestCertificate(own, chain);
        }

        private X509Certificate sign(KeyPair own, TestCertificate issuer)
                throws GeneralSecurityException, IOException, OperatorCreationException {
            X509v3CertificateBuilder builder = new JcaX509v3CertificateBuilder(
                    issuer == null ? subject : issuer.certificate().getSubjectX500Principal(),
                    BigInteger.valueOf(SERIALS.incrementAndGet()),
                    Date.from(Instant.now().minus(Duration.ofDays(2))),
                    Date.from(notAfter),
                    subject,
                    own.getPublic());
            for (Extension extension : extensions) {
                builder.addExtension(extension);
            }
            PrivateKey signer = (issuer == null ? own : issuer.keys()).getPrivate();
            String algorithm =
                    switch (signer.getAlgorithm()) {
                        case "EC" -> digest + "withECDSA";
                        case "RSA" -> digest + "withRSA";
                        default -> "Ed25519";
                    };
            return new JcaX509CertificateConverter()
                    .getCertificate(builder.build(new JcaContentSignerBuilder(algorithm).build(signer)));
        }

        private static int kindOf(String name) {
            if (name.contains("://")) {
                return GeneralName.uniformResourceIdentifier;
            }
            return IpAddress.tryParse(name) == null ? GeneralName.dNSName : GeneralName.iPAddress;
        }
    }
}
