package dev.gatehouse.gateway.tls.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestTls;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientAuthenticationTest extends SecureGatewayTest {
    private static final TestCertificate MEMBER = CA.issue("member");
    private static final TestCertificate STRANGER = OTHER_CA.issue("stranger");

    private void assertOutcome(boolean admitted, Supplier<TestTls> client) {
        for (String version : List.of("TLSv1.2", "TLSv1.3")) {
            if (admitted) {
                assertThat(status(client.get().versions(version), "a.test")).isEqualTo(SERVED);
            } else {
                assertRefused(client.get().versions(version), "a.test");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        // type, asks, then whether it admits: nobody, a stranger
        "NoClientCert,               false, true,  true",
        "RequestClientCert,          true,  true,  true",
        "RequireAnyClientCert,       true,  false, true",
        "VerifyClientCertIfGiven,    true,  true,  false",
        "RequireAndVerifyClientCert, true,  false, false"
    })
    void admitsByType(String type, boolean asks, boolean anonymous, boolean stranger) {
        gateway.load(withOptions("clientAuth: {clientAuthType: " + type + ", caFiles: [" + CA.yaml() + "]}"));
        assertThat(gateway.problems()).hasSize(asks ? 0 : 1);
        assertOutcome(true, () -> TestTls.showing(MEMBER));
        assertOutcome(anonymous, TestTls::anonymous);
        assertOutcome(stranger, () -> TestTls.showing(STRANGER));
        try (RawSocket connection = TestTls.showing(MEMBER).connect(gateway.port(), "a.test")) {
            assertThat(TestTls.session(connection).getLocalCertificates() != null)
                    .isEqualTo(asks);
        }
    }

    @Test
    void caFilesAloneRequireAValidCertificate() {
        gateway.serve(withOptions(clientsOf(CA)));
        assertOutcome(true, () -> TestTls.showing(MEMBER));
        assertOutcome(false, TestTls::anonymous);
        assertOutcome(false, () -> TestTls.showing(STRANGER));
    }

    @Test
    void anOpenConnectionLastsForAsLongAsItsClientWouldBeLetIn() {
        gateway.serve(withOptions(clientsOf(CA)));
        try (RawSocket connection = TestTls.showing(MEMBER).connect(gateway.port(), "a.test")) {
            assertThat(connection.get("/", "Host: a.test").status()).isEqualTo(SERVED);

            gateway.serve(withOptions("clientAuth: {caFiles: [" + OTHER_CA.yaml() + ", " + CA.yaml() + "]}"));
            assertThat(connection.get("/", "Host: a.test").status()).isEqualTo(SERVED);

            gateway.serve(withOptions(clientsOf(OTHER_CA)));
            assertThat(connection.get("/", "Host: a.test").status()).isEqualTo(421);
            assertThat(connection.isClosedByPeer()).isTrue();
        }
    }

    @Test
    void anOpenConnectionDoesNotSlipPastAuthenticationThatIsAdded() {
        gateway.serve(withOptions("minVersion: VersionTLS12"));
        try (RawSocket connection = TestTls.anonymous().connect(gateway.port(), "a.test")) {
            gateway.serve(withOptions("minVersion: VersionTLS13"));
            assertThat(connection.get("/", "Host: a.test").status()).isEqualTo(SERVED);

            gateway.serve(withOptions(clientsOf(CA)));
            assertThat(connection.get("/", "Host: a.test").status()).isEqualTo(421);
        }
    }
}
