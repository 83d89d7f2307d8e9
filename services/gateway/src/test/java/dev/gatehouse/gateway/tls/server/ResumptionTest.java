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
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumptionTest extends SecureGatewayTest {
    private TestCertificate certificate = CA.issue("a.test");

    /** Each load also brings a new certificate for an unrelated name. */
    private void load(String options, String chosen) {
        String certificates =
                certificate.yamlWithKey() + ", " + CA.issue("b.test").yamlWithKey();
        gateway.serve(file(
                "options: {" + options + "}, certificates: [" + certificates + "]",
                router("a", "Host(`a.test`)", chosen)));
    }

    /** Returns when the session was made, which a resumed one remembers. */
    private long visit(TestTls client) {
        try (RawSocket connection = client.connect(gateway.port(), "a.test")) {
            assertThat(connection.get("/", "Host: a.test").status()).isEqualTo(SERVED);
            long made = TestTls.session(connection).getCreationTime();
            await().pollInterval(Duration.ofMillis(1)).until(() -> System.currentTimeMillis() > made);
            return made;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void resumesAcrossAReloadThatLeavesTheOptionsAlone(String version) {
        for (String options : List.of("own: {minVersion: VersionTLS12}", "own: {" + clientsOf(CA) + "}")) {
            TestTls client = TestTls.showing(CA.issue("member")).versions(version);
            load(options, "own");
            long first = visit(client);
            load(options, "own");
            assertThat(visit(client)).isEqualTo(first);
            assertThat(visit(client)).isEqualTo(first);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void servesAClientWhoseTicketIsFromBeforeARenewal(String version) {
        TestTls client = TestTls.anonymous().versions(version);
        load("own: {sniStrict: true}", "own");
        visit(client);
        certificate = TestCertificate.named("a.test")
                .keys(TestCertificate.newKeys("Ed25519"))
                .signedBy(CA);
        load("own: {sniStrict: true}", "own");
        assertThat(status(client, "a.test")).isEqualTo(SERVED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void doesNotResumeWithoutTickets(String version) {
        TestTls client = TestTls.anonymous().versions(version);
        load("own: {disableSessionTickets: true}", "own");
        long first = visit(client);
        assertThat(visit(client)).isGreaterThan(first);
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
        TestTls client = TestTls.showing(TestCertificate.named("member")
                .until(Instant.now().plusSeconds(2))
                .signedBy(CA));
        visit(client);
        return client;
    }
}
