package dev.gatehouse.gateway.tls.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.testkit.TestTls;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The statuses of failures are those that Traefik 3.7.15 gives. */
class BackendTlsTest {
    private static final TestCertificate CA = TestCertificate.authority("Backend CA");
    private static final TestCertificate OTHER_CA = TestCertificate.authority("Other CA");
    private static final TestCertificate SERVER =
            CA.issue("app.test", "*.pods.test", "my_app", "127.0.0.1", "spiffe://site/app");
    private static final String TRUSTING = "rootCAs: [" + CA.yaml() + "]";

    private final List<TestBackend> backends = new ArrayList<>();
    private TestGateway gateway = TestGateway.start();

    @AfterEach
    void stop() {
        gateway.close();
        backends.forEach(TestBackend::close);
    }

    private TestBackend keep(TestBackend backend) {
        backends.add(backend);
        return backend;
    }

    private TestBackend start(TestTls server) {
        return keep(server.serve((request, connection) -> connection.respond(200, "ok")));
    }

    private static String file(int port, String transport) {
        return """
                http:
                  routers:
                    plain: {rule: "PathPrefix(`/`)", service: app}
                    secure: {rule: "PathPrefix(`/`)", service: app, tls: {}}
                  services:
                    app: {loadBalancer: {serversTransport: own, servers: [{url: "https://127.0.0.1:%d"}]}}
                  serversTransports:
                    own: {%s}
                """.formatted(port, transport);
    }

    private int status(TestBackend backend, String transport) {
        return gateway.serve(file(backend.port(), transport)).get("/").status();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | serverName: ""                                                                 | 200
            true  | serverName: App.test                                                           | 200
            true  | serverName: my_app                                                             | 200
            true  | serverName: a_b.pods.test                                                      | 200
            true  | serverName: a.b.pods.test                                                      | 500
            true  | serverName: pods.test                                                          | 500
            true  | serverName: 10.0.0.1                                                           | 500
            false | serverName: app.test                                                           | 500
            false | serverName: other.test, insecureSkipVerify: true                               | 200
            true  | peerCertURI: "spiffe://site/app"                                               | 200
            true  | peerCertURI: "spiffe://site/other"                                             | 500
            true  | peerCertURI: "spiffe://site/app", serverName: other.test                       | 500
            true  | peerCertURI: "spiffe://site/app", serverName: x.test, insecureSkipVerify: true | 200
            true  | peerCertURI: "spiffe://site/other", insecureSkipVerify: true                   | 500
            false | peerCertURI: "spiffe://site/app", insecureSkipVerify: true                     | 500
            """)
    void verifiesTheServer(boolean trusted, String options, int status) {
        assertThat(status(start(TestTls.showing(SERVER)), trusted ? TRUSTING + ", " + options : options))
                .isEqualTo(status);
    }

    @Test
    void takesNoCommonNameForAHostName() {
        TestBackend backend =
                start(TestTls.showing(TestCertificate.named("app.test").signedBy(CA)));
        assertThat(status(backend, TRUSTING + ", serverName: app.test")).isEqualTo(500);
    }

    @Test
    void answers500ForAServerWithoutTls() throws InterruptedException {
        TestBackend backend = keep(TestBackend.manual());
        gateway.serve(file(backend.port(), TRUSTING));
        try (RawSocket client = gateway.connect().send("GET / HTTP/1.1\r\nHost: a\r\n\r\n")) {
            backend.accept().respond(400, "");
            assertThat(client.readResponse().status()).isEqualTo(500);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void showsAClientCertificateOrAnswers502(String version) {
        TestBackend backend = keep(TestTls.showing(SERVER)
                .versions(version)
                .demandingACertificate()
                .serve((request, connection) -> connection.respond(
                        200,
                        TestTls.peerCertificate(connection)
                                .getSubjectX500Principal()
                                .getName())));
        assertThat(status(backend, TRUSTING)).isEqualTo(502);
        gateway.serve(file(
                backend.port(),
                TRUSTING + ", certificates: [" + CA.issue("gateway").yamlWithKey() + "]"));
        assertThat(gateway.get("/").body()).isEqualTo("CN=gateway");
    }

    @Test
    void keepsToVersionsAndSuites() {
        TestBackend backend = keep(TestTls.showing(SERVER)
                .serve((request, connection) ->
                        connection.respond(200, TestTls.session(connection).getCipherSuite())));
        String suite = "TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA";
        gateway.serve(file(backend.port(), TRUSTING + ", maxVersion: VersionTLS12, cipherSuites: [" + suite + "]"));
        assertThat(gateway.get("/").body()).isEqualTo(suite);

        assertThat(status(backend, TRUSTING + ", minVersion: VersionTLS13")).isEqualTo(200);
        assertThat(status(start(TestTls.showing(SERVER).versions("TLSv1.2")), TRUSTING + ", minVersion: VersionTLS13"))
                .isEqualTo(502);
    }

    @ParameterizedTest
    @CsvSource({"my_app, true", "app.test., true", "127.0.0.1, false"})
    void sendsNamesButNoAddressesAsSni(String name, boolean sent) throws InterruptedException {
        TestBackend backend = keep(TestBackend.manual());
        gateway.serve(file(backend.port(), TRUSTING + ", serverName: " + name));
        try (RawSocket client = gateway.connect().send("GET / HTTP/1.1\r\nHost: a\r\n\r\n")) {
            RawSocket server = backend.accept();
            String header = server.read(5);
            String hello = server.read(header.charAt(3) << 8 | header.charAt(4));
            String bare = name.replaceAll("\\.$", "");
            assertThat(hello.contains("\0\0" + (char) bare.length() + bare)).isEqualTo(sent);
            server.close();
            assertThat(client.readResponse().status()).isEqualTo(502);
        }
    }

    @Test
    void keepsItsPoolUntilAFileChanges(@TempDir Path folder) throws IOException {
        TestBackend backend = start(TestTls.showing(SERVER));
        Path roots = Files.writeString(folder.resolve("ca.crt"), CA.chainPem());
        String config = file(backend.port(), "rootCAs: ['" + roots + "']");
        gateway.serve(config);
        try (RawSocket client = gateway.connect()) {
            assertThat(client.get("/").status()).isEqualTo(200);
            gateway.serve(config + "tls: {options: {unrelated: {sniStrict: true}}}");
            assertThat(client.get("/").status()).isEqualTo(200);
            assertThat(backend.connectionsAccepted()).isEqualTo(1);

            Files.writeString(roots, OTHER_CA.chainPem());
            gateway.serve(config);
            assertThat(client.get("/").status()).isEqualTo(500);
        }
    }

    @Test
    void goesOnWithoutARootFileThatIsMissing() {
        TestBackend backend = start(TestTls.showing(SERVER));
        gateway.load(file(backend.port(), "rootCAs: [absent.crt, " + CA.yaml() + "]"));
        assertThat(gateway.problems()).singleElement().asString().contains("rootCAs[0]", "absent.crt", "left out");
        assertThat(gateway.get("/").status()).isEqualTo(200);
        assertThat(gateway.load(file(backend.port(), "rootCAs: [absent.crt]"))
                        .get("/")
                        .status())
                .isEqualTo(500);
    }

    @Test
    void theStaticTransportHasRootsToo(@TempDir Path folder) throws IOException {
        String url = "https://127.0.0.1:" + start(TestTls.showing(SERVER)).port();
        assertThat(gateway.forwardTo(url).get("/").status()).isEqualTo(500);
        Path roots = Files.writeString(folder.resolve("ca.crt"), CA.chainPem());
        for (String flag : List.of("rootCAs=" + roots, "insecureSkipVerify=true")) {
            gateway.close();
            gateway = TestGateway.start("--serversTransport." + flag);
            assertThat(gateway.forwardTo(url).get("/").status()).isEqualTo(200);
        }
    }

    @Test
    void speaksHttp2OnBothSidesUnlessItIsDisabled() throws Exception {
        Vertx vertx = Vertx.vertx();
        try {
            PemKeyCertOptions identity = new PemKeyCertOptions()
                    .setCertValue(Buffer.buffer(SERVER.chainPem()))
                    .setKeyValue(Buffer.buffer(SERVER.keyPem()));
            int port = vertx.createHttpServer(new HttpServerOptions()
                            .setSsl(true)
                            .setUseAlpn(true)
                            .setKeyCertOptions(identity))
                    .requestHandler(
                            request -> request.response().end(request.version().name()))
                    .listen(0, "127.0.0.1")
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get()
                    .actualPort();
            gateway.serve(file(port, TRUSTING));
            HttpResponse<String> response = HttpClient.newBuilder()
                    .sslContext(TestTls.anonymous().context())
                    .build()
                    .send(
                            HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + gateway.port()))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
            assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
            assertThat(response.body()).isEqualTo("HTTP_2");

            gateway.serve(file(port, TRUSTING + ", disableHTTP2: true"));
            assertThat(gateway.get("/").body()).isEqualTo("HTTP_1_1");
        } finally {
            vertx.close().toCompletionStage().toCompletableFuture().get();
        }
    }
}
