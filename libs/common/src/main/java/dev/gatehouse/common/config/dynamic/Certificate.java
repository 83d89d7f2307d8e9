package dev.gatehouse.common.config.dynamic;

/** A certificate chain and its private key, each a path or PEM text. */
public record Certificate(String certFile, String keyFile) {
    @Override
    public String toString() {
        return "Certificate[hidden]";
    }
}
