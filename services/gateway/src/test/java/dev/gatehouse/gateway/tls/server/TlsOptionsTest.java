package dev.gatehouse.gateway.tls.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestTls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlsOptionsTest extends SecureGatewayTest {
    private SSLSession session(TestTls client) {
        try (RawSocket connection = client.connect(gateway.port(), "a.test")) {
            return TestTls.session(connection);
        }
    }

    private String protocol(String... offered) {
        try (RawSocket connection = TestTls.anonymous().alpn(offered).connect(gateway.port(), "a.test")) {
            return ((SSLSocket) connection.socket()).getApplicationProtocol();
        }
    }

    @Test
    void limitsVersions() {
        gateway.serve(withOptions("minVersion: VersionTLS13"));
        assertRefused(TestTls.anonymous().versions("TLSv1.2"), "a.test");
        assertThat(status(TestTls.anonymous().versions("TLSv1.2"), "other.test"))
                .isEqualTo(404);
        assertThat(session(TestTls.anonymous()).getProtocol()).isEqualTo("TLSv1.3");

        gateway.serve(withOptions("maxVersion: VersionTLS12"));
        assertRefused(TestTls.anonymous().versions("TLSv1.3"), "a.test");
        assertThat(session(TestTls.anonymous()).getProtocol()).isEqualTo("TLSv1.2");
    }

    @Test
    void limitsTheSuitesOfTls12Only() {
        gateway.serve(withOptions("cipherSuites: [TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305]"));
        assertThat(session(TestTls.anonymous().versions("TLSv1.2")).getCipherSuite())
                .isEqualTo("TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256");
        assertRefused(TestTls.anonymous().cipherSuites("TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256"), "a.test");
        assertThat(session(TestTls.anonymous()).getCipherSuite()).isEqualTo("TLS_AES_128_GCM_SHA256");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLS_DHE_RSA_WITH_AES_128_GCM_SHA256", "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256"})
    void leavesOutSuitesThatTheJdkWouldOffer(String suite) {
        assertRefused(TestTls.anonymous().cipherSuites(suite), "a.test");
    }

    @Test
    void limitsCurvesWhereTheRuntimeCan() throws IOException {
        gateway.load(withOptions("curvePreferences: [CurveP384]"));
        if (Runtime.version().feature() < 20) {
            assertThat(gateway.problems()).singleElement().asString().contains("curvePreferences is ignored");
            return;
        }
        assertThat(gateway.problems()).isEmpty();
        shakeHandsOn("secp384r1");
        assertThatThrownBy(() -> shakeHandsOn("x25519")).isInstanceOf(SSLException.class);
    }

    private void shakeHandsOn(String curve) throws IOException {
        Socket plain = new Socket(InetAddress.getLoopbackAddress(), gateway.port());
        try (SSLSocket socket = (SSLSocket)
                TestTls.anonymous().context().getSocketFactory().createSocket(plain, "a.test", gateway.port(), true)) {
            SSLParameters parameters = socket.getSSLParameters();
            Curves.apply(List.of(curve), parameters);
            socket.setSSLParameters(parameters);
            socket.startHandshake();
        }
    }

    @Test
    void negotiatesTheApplicationProtocolInTheServersOrder() {
        assertThat(protocol("http/1.1", "h2")).isEqualTo("h2");
        assertThatThrownBy(() -> protocol("imap")).hasMessageContaining("no_application_protocol");
        assertUnknownName(TestTls.anonymous().alpn("acme-tls/1"), "a.test");

        gateway.serve(withOptions("alpnProtocols: [http/1.1, h2]"));
        assertThat(protocol("h2", "http/1.1")).isEqualTo("http/1.1");

        gateway.serve(withOptions("alpnProtocols: [h2]"));
        assertThat(status(TestTls.anonymous().alpn("http/1.1"), "a.test")).isEqualTo(SERVED);
    }

    @Test
    void sniStrictServesStoredCertificatesOnly() {
        gateway.serve(file(
                "options: {default: {sniStrict: true}}, certificates: ["
                        + CA.issue("a.test").yamlWithKey() + "], stores: {default: {defaultCertificate: "
                        + CA.issue("b.test").yamlWithKey() + "}}",
                router("all", "PathPrefix(`/`)", "")));
        assertThat(status(TestTls.anonymous(), "a.test")).isEqualTo(SERVED);
        assertUnknownName(TestTls.anonymous(), "b.test");
        assertUnknownName(TestTls.anonymous(), "");
    }

    @Test
    void refusesRenegotiation() {
        try (RawSocket connection = TestTls.anonymous().versions("TLSv1.2").connect(gateway.port(), "a.test")) {
            assertThat(connection.get("/").status()).isEqualTo(404);
            assertThatThrownBy(() -> {
                        ((SSLSocket) connection.socket()).startHandshake();
                        connection.get("/");
                    })
                    .hasMessageContaining("handshake_failure");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minVersion: modern                                                | minVersion is VersionTLS12 or
            maxVersion: VersionTLS11                                          | 1.0 and 1.1 are not supported
            minVersion: VersionTLS13, maxVersion: VersionTLS12                | minVersion is above maxVersion
            cipherSuites: [TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA265]             | did you mean
            maxVersion: VersionTLS12, cipherSuites: [TLS_AES_128_GCM_SHA256]  | leaves no suite
            curvePreferences: [P256]                                          | unknown curve P256
            clientAuth: {clientAuthType: RequireAndVerifyClientCert}          | needs clientAuth.caFiles
            clientAuth: {clientAuthType: Always}                              | clientAuthType
            clientAuth: {caFiles: [absent.crt]}                               | absent.crt: no such file
            clientAuth: {caFile: [ca.crt]}                                    | did you mean
            """)
    void closesTheNamesOfBrokenOptions(String options, String cause) {
        gateway.load(withOptions(options));
        assertThat(gateway.problems().get(0)).contains("dynamic.yml:2", cause);
        assertUnknownName(TestTls.anonymous(), "a.test");
        assertThat(status(TestTls.anonymous(), "other.test", "a.test", "/")).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minVersion: VersionTLS10                                   | the minimum is VersionTLS12
            minVersion: tls1.3                                         | is read as VersionTLS13
            cipherSuites: [TLS_RSA_WITH_RC4_128_SHA]                   | TLS_RSA_WITH_RC4_128_SHA is left out
            """)
    void warnsOfWhatItCannotDo(String options, String cause) {
        gateway.load(withOptions(options));
        assertThat(gateway.problems()).singleElement().asString().contains("warning", cause);
        assertThat(status(TestTls.anonymous(), "a.test")).isEqualTo(SERVED);
    }
}
