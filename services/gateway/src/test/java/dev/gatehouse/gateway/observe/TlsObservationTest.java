package dev.gatehouse.gateway.observe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.testkit.TestTls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsObservationTest {
    private static final String SECURE = """
            http:
              routers:
                site: {rule: "Path(`/`)", service: noop@internal, tls: {}}
            tls:
              certificates: [%1$s, %1$s]
              options:
                default: {clientAuth: {clientAuthType: RequestClientCert}}
            """;

    @TempDir
    private Path folder;

    private static String expirySeries(TestCertificate certificate) {
        return "traefik_tls_certs_not_after{cn=\"a.test\",sans=\"a.test,b.test\",serial=\""
                + certificate.certificate().getSerialNumber() + "\",} ";
    }

    private static TestCertificate until(Instant expiry) {
        return TestCertificate.named("a.test")
                .alternativeNames("b.test", "a.test")
                .until(expiry)
                .selfSigned();
    }

    @Test
    void aHandshakeShowsInTheLogAndTheMetrics() throws IOException {
        Path file = folder.resolve("access.log");
        try (TestGateway gateway = TestGateway.start(
                "--accessLog.filePath=" + file,
                "--accessLog.format=json",
                "--accessLog.addInternals=true",
                "--metrics.addInternals=true",
                "--metrics.prometheus.entryPoint=web")) {
            gateway.load(SECURE, until(Instant.ofEpochSecond(4_000_000_000L)).yamlWithKey());
            TestTls.showing(TestCertificate.named("ann").selfSigned())
                    .versions("TLSv1.3")
                    .cipherSuites("TLS_AES_128_GCM_SHA256")
                    .get(gateway.port(), "a.test", "/");

            assertThat(gateway.get("/metrics").body())
                    .contains("traefik_entrypoint_requests_tls_total{entrypoint=\"web\","
                            + "tls_cipher=\"TLS_AES_128_GCM_SHA256\",tls_version=\"1.3\",} 1.0");
        }

        assertThat(Files.readString(file))
                .contains(
                        "\"TLSCipher\":\"TLS_AES_128_GCM_SHA256\",\"TLSClientSubject\":\"CN=ann\",\"TLSVersion\":\"1.3\"");
    }

    @Test
    void aRenewedCertificateReplacesTheOldOnesSeries() {
        TestCertificate old = until(Instant.ofEpochSecond(4_000_000_000L));
        TestCertificate renewed = until(Instant.ofEpochSecond(4_100_000_000L));
        try (TestGateway gateway = TestGateway.start("--metrics.prometheus.entryPoint=web")) {
            gateway.load(SECURE, old.yamlWithKey());
            assertThat(gateway.get("/metrics").body()).containsOnlyOnce(expirySeries(old) + "4.0E9");

            gateway.load(SECURE, renewed.yamlWithKey());
            assertThat(gateway.get("/metrics").body())
                    .containsOnlyOnce("traefik_tls_certs_not_after{")
                    .contains(expirySeries(renewed) + "4.1E9");
        }
    }
}
