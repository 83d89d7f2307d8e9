package dev.gatehouse.gateway.tls.server;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.testkit.TestTls;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.security.cert.X509Certificate;
import org.junit.jupiter.api.AfterEach;

/** A gateway whose routers all have TLS and answer 418, and two authorities. */
abstract class SecureGatewayTest {
    static final TestCertificate CA = TestCertificate.authority("Test CA");
    static final TestCertificate OTHER_CA = TestCertificate.authority("Other CA");
    static final int SERVED = 418;

    TestGateway gateway = TestGateway.start();

    @AfterEach
    void stop() {
        gateway.close();
    }

    void restart(String... flags) {
        gateway.close();
        gateway = TestGateway.start(flags);
    }

    static String router(String name, String rule, String options) {
        return "%s: {rule: \"%s\", service: noop@internal, tls: {options: \"%s\"}}".formatted(name, rule, options);
    }

    /** A dynamic file of routers and the inside of a {@code tls} section. */
    static String file(String tls, String... routers) {
        return "http: {routers: {" + String.join(", ", routers) + "}}\n"
                + (tls.isEmpty() ? "" : "tls: {" + tls + "}\n");
    }

    /** A file in which {@code a.test} has these options. */
    static String withOptions(String options) {
        return file("options: {own: {" + options + "}}", router("a", "Host(`a.test`)", "own"));
    }

    static String clientsOf(TestCertificate authority) {
        return "clientAuth: {caFiles: [" + authority.yaml() + "]}";
    }

    int status(TestTls client, String name) {
        return status(client, name, name, "/");
    }

    int status(TestTls client, String serverName, String host, String path) {
        try (RawSocket connection = client.connect(gateway.port(), serverName)) {
            return connection.get(path, "Host: " + host).status();
        }
    }

    /** In TLS 1.3 a client learns of its refusal only after the handshake, perhaps from a broken pipe. */
    void assertRefused(TestTls client, String name) {
        assertThatThrownBy(() -> status(client, name))
                .isInstanceOf(UncheckedIOException.class)
                .cause()
                .isNotInstanceOf(SocketTimeoutException.class);
    }

    void assertUnknownName(TestTls client, String name) {
        assertThatThrownBy(() -> client.connect(gateway.port(), name)).hasMessageContaining("unrecognized_name");
    }

    X509Certificate served(String name) {
        return served(TestTls.anonymous(), name);
    }

    X509Certificate served(TestTls client, String name) {
        try (RawSocket connection = client.connect(gateway.port(), name)) {
            return TestTls.peerCertificate(connection);
        }
    }
}
