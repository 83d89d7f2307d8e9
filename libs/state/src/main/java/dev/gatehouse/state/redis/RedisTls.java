package dev.gatehouse.state.redis;

import dev.gatehouse.common.diagnostic.ConfigException;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;

/**
 * TLS towards Redis. Each text is PEM, the path of a PEM file, or empty. Files are read for each new connection, so a
 * renewed certificate needs no restart.
 *
 * @param ca the authorities to trust in place of the JDK's
 */
public record RedisTls(String ca, String cert, String key, boolean insecureSkipVerify) {
    public RedisTls {
        if (cert.isEmpty() != key.isEmpty()) {
            throw new ConfigException("a client certificate for Redis needs both cert and key");
        }
    }

    void applyTo(NetClientOptions options) {
        options.setSsl(true)
                .setTrustAll(insecureSkipVerify)
                .setHostnameVerificationAlgorithm(insecureSkipVerify ? "" : "HTTPS");
        if (!ca.isEmpty() && !insecureSkipVerify) {
            PemTrustOptions trust = new PemTrustOptions();
            options.setTrustOptions(isPem(ca) ? trust.addCertValue(Buffer.buffer(ca)) : trust.addCertPath(ca));
        }
        if (!cert.isEmpty()) {
            PemKeyCertOptions own = new PemKeyCertOptions();
            own = isPem(cert) ? own.setCertValue(Buffer.buffer(cert)) : own.setCertPath(cert);
            options.setKeyCertOptions(isPem(key) ? own.setKeyValue(Buffer.buffer(key)) : own.setKeyPath(key));
        }
    }

    /** A key that lacks its PEM armour is taken for a path, which the error then quotes. */
    String hideIn(String message) {
        return key.isEmpty() ? message : message.replace(key, "(the key)");
    }

    private static boolean isPem(String text) {
        return text.contains("-----BEGIN");
    }

    @Override
    public String toString() {
        return "TLS";
    }
}
