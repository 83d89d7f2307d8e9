package dev.gatehouse.gateway.tls.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestTls;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each load brings a new certificate, so a client that still reports the first one has resumed its session. */
class ResumptionTest extends SecureGatewayTest {
    private X509Certificate load(String options, String chosen) {
        TestCertificate certificate = CA.issue("a.test");
        gateway.serve(file(
                "options: {" + options + "}, certificates: [" + certificate.yamlWithKey() + "]",
                router("a", "Host(`a.test`)", chosen)));
        return certificate.certificate();
    }

    private X509Certificate visit(TestTls client) {
        try (RawSocket connection = client.connect(gateway.port(), "a.test")) {
            assertThat(connection.get("/", "Host: a.test").status()).isEqualTo(SERVED);
            return TestTls.peerCertificate(connection);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void resumesAcrossAReloadThatLeavesTheOptionsAlone(String version) {
        for (String options : List.of("own: {minVersion: VersionTLS12}", "own: {" + clientsOf(CA) + "}")) {
            TestTls client = TestTls.showing(CA.issue("member")).versions(version);
            X509Certificate first = load(options, "own");
            assertThat(visit(client)).isEqualTo(first);
            load(options, "own");
            assertThat(visit(client)).isEqualTo(first);
            assertThat(visit(client)).isEqualTo(first);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void doesNotResumeWithoutTickets(String version) {
        TestTls client = TestTls.anonymous().versions(version);
        load("own: {disableSessionTickets: true}", "own");
        visit(client);
        X509Certificate second = load("own: {disableSessionTickets: true}", "own");
        assertThat(visit(client)).isEqualTo(second);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void doesNotResumeUnderOtherOptions(String version) {
        String options = "lax: {clientAuth: {clientAuthType: RequireAnyClientCert}}, strict: {" + clientsOf(CA) + "}";
        TestTls stranger = TestTls.showing(OTHER_CA.issue("stranger")).versions(version);
        load(options, "lax");
        visit(stranger);
        load(options, "strict");
        assertRefused(stranger, "a.test");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void doesNotResumeOnceTheCaFileHasChanged(String version, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("ca.crt"), CA.chainPem());
        String options = "own: {clientAuth: {caFiles: ['" + file + "']}}";
        TestTls client = TestTls.showing(CA.issue("member")).versions(version);
        load(options, "own");
        visit(client);
        Files.writeString(file, OTHER_CA.chainPem());
        load(options, "own");
        assertRefused(client, "a.test");
    }

    @Test
    void doesNotResumeOnceTheClientsCertificateHasExpired() {
        load("own: {" + clientsOf(CA) + "}", "own");
        // On a slow machine a certificate may expire before its first use; then another is tried.
        TestTls client = await().atMost(Duration.ofSeconds(60))
                .ignoreException(UncheckedIOException.class)
                .until(this::visitWithAShortLivedCertificate, Objects::nonNull);
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> assertRefused(client, "a.test"));
    }

    private TestTls visitWithAShortLivedCertificate() {
        TestTls client = TestTls.showing(
                TestCertificate.named("member").until(Instant.now().plusSeconds(2)).signedBy(CA));
        visit(client);
        return client;
    }
}
