package dev.gatehouse.common.config.dynamic;

import java.util.List;

/**
 * An item of {@code tls.certificates}.
 *
 * @param stores empty for the default store
 */
public record StoredCertificate(String certFile, String keyFile, List<String> stores) {
    public Certificate certificate() {
        return new Certificate(certFile, keyFile);
    }

    @Override
    public String toString() {
        return "StoredCertificate[stores=" + stores + "]";
    }
}
