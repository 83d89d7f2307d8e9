package dev.gatehouse.gateway.tls.pki;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bouncycastle.asn1.ASN1BitString;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;

/** Reads PKCS#8, PKCS#1 and SEC1 keys. What libraries say of a bad key is not passed on, as it may quote the key. */
final class PrivateKeys {
    private static final int LARGEST_BYTES = 16 * 1024;
    private static final String RSA = "1.2.840.113549.1.1.1";
    private static final String EC = "1.2.840.10045.2.1";
    private static final Map<String, String> ALGORITHMS = Map.of(RSA, "RSA", EC, "EC", "1.3.101.112", "Ed25519");
    private static final Set<String> CURVES = Set.of("1.2.840.10045.3.1.7", "1.3.132.0.34", "1.3.132.0.35");
    private static final String UNREADABLE = "the key is not valid PKCS#8, PKCS#1 or SEC1";

    private PrivateKeys() {}

    /** The first key in the text, which must be the other half of the certificate's. */
    static PrivateKey read(byte[] pem, PublicKey certified) {
        byte[] der = firstKey(Pem.blocks(pem));
        try {
            PrivateKeyInfo info = asPkcs8(ASN1Sequence.getInstance(der));
            PrivateKey key = KeyFactory.getInstance(algorithm(info.getPrivateKeyAlgorithm()))
                    .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
            if (!belongTogether(key, info, certified)) {
                throw new ConfigException("the key does not belong to the certificate, the first one in certFile");
            }
            return key;
        } catch (ConfigException fault) {
            throw fault;
        } catch (GeneralSecurityException | IOException | RuntimeException e) {
            throw new ConfigException(UNREADABLE);
        }
    }

    private static byte[] firstKey(List<Pem> blocks) {
        Pem block = blocks.stream()
                .filter(Pem::isPrivateKey)
                .findFirst()
                .orElseThrow(() -> new ConfigException(
                        blocks.stream().anyMatch(Pem::isCertificate)
                                ? "it holds a certificate, but no private key"
                                : "it holds no PEM private key"));
        if (block.isEncrypted()) {
            throw new ConfigException("the key is encrypted; remove its passphrase with `openssl pkey`");
        }
        byte[] der = block.der();
        if (der.length > LARGEST_BYTES) {
            throw new ConfigException("the key is larger than " + LARGEST_BYTES + " bytes");
        }
        return der;
    }

    /** Tells the formats apart by their second field, since labels are often wrong. */
    private static PrivateKeyInfo asPkcs8(ASN1Sequence key) throws IOException {
        ASN1Encodable second = key.getObjectAt(1);
        if (second instanceof ASN1Integer) {
            return new PrivateKeyInfo(new AlgorithmIdentifier(new ASN1ObjectIdentifier(RSA), DERNull.INSTANCE), key);
        }
        if (second instanceof ASN1OctetString) {
            ASN1Encodable curve = ECPrivateKey.getInstance(key).getParametersObject();
            return new PrivateKeyInfo(new AlgorithmIdentifier(new ASN1ObjectIdentifier(EC), curve), key);
        }
        PrivateKeyInfo info = PrivateKeyInfo.getInstance(key);
        return new PrivateKeyInfo(info.getPrivateKeyAlgorithm(), info.parsePrivateKey());
    }

    private static String algorithm(AlgorithmIdentifier identifier) {
        String algorithm = ALGORITHMS.get(identifier.getAlgorithm().getId());
        if (algorithm == null) {
            throw new ConfigException("the key is not of type RSA, EC or Ed25519");
        }
        if (algorithm.equals("EC")
                && !(identifier.getParameters() instanceof ASN1ObjectIdentifier curve
                        && CURVES.contains(curve.getId()))) {
            throw new ConfigException("the key does not name one of the curves P-256, P-384 and P-521");
        }
        return algorithm;
    }

    /** Compares public parts where the key has one: with thousands of certificates, signing would take seconds. */
    private static boolean belongTogether(PrivateKey key, PrivateKeyInfo info, PublicKey certified)
            throws GeneralSecurityException, IOException {
        SubjectPublicKeyInfo expected = SubjectPublicKeyInfo.getInstance(certified.getEncoded());
        if (key instanceof RSAKey rsa) {
            return certified.getAlgorithm().equals("RSA") && rsa.getModulus().equals(((RSAKey) certified).getModulus());
        }
        if (!expected.getAlgorithm().equals(info.getPrivateKeyAlgorithm())) {
            return false;
        }
        if (key instanceof ECKey) {
            ASN1BitString point =
                    ECPrivateKey.getInstance(info.parsePrivateKey()).getPublicKey();
            if (expected.getPublicKeyData().equals(point)) {
                return true;
            }
        }
        Signature signature = Signature.getInstance(key instanceof ECKey ? "SHA256withECDSA" : "Ed25519");
        signature.initSign(key);
        signature.update(certified.getEncoded());
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        signature.update(certified.getEncoded());
        return signature.verify(signed);
    }
}
