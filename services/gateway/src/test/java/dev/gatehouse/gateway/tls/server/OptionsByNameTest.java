package dev.gatehouse.gateway.tls.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestTls;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.HostAndPort;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsByNameTest extends SecureGatewayTest {
    private static final String OPTIONS = "options: {mtls: {" + clientsOf(CA)
            + "}, old: {maxVersion: VersionTLS12}, new: {minVersion: VersionTLS13}}";
    private static final String REST =
            "rest: {rule: \"PathPrefix(`/`)\", priority: 1, service: noop@internal, tls: {}}";

    private final TestTls member = TestTls.showing(CA.issue("member"));
    private final TestTls anyone = TestTls.anonymous();

    private String version(int port, String name) {
        try (RawSocket connection = TestTls.anonymous().connect(port, name)) {
            return TestTls.session(connection).getProtocol();
        }
    }

    @Test
    void takesOptionsFromTheExactHostThenTheWildcard() {
        gateway.serve(file(
                OPTIONS,
                router("wild", "Host(`*.w.test`) || Host(`Dot.test.`)", "old"),
                "exact: {rule: \"Host(`a.w.test`)\", priority: 100, service: noop@internal, tls: {}}"));
        assertThat(List.of("b.w.test", "dot.test"))
                .allMatch(name -> version(gateway.port(), name).equals("TLSv1.2"));
        assertThat(List.of("a.w.test", "x.b.w.test", "w.test", ""))
                .allMatch(name -> version(gateway.port(), name).equals("TLSv1.3"));
        assertThat(List.of("a.w.test", "b.w.test", "dot.test")).allMatch(name -> status(anyone, name) == SERVED);
    }

    @Test
    void aStarAloneGivesOptionsToAllOtherNames() {
        gateway.serve(file(OPTIONS, router("star", "Host(`*`)", "old"), router("a", "Host(`a.test`)", "")));
        assertThat(List.of("b.test", ""))
                .allMatch(name -> version(gateway.port(), name).equals("TLSv1.2"));
        assertThat(version(gateway.port(), "a.test")).isEqualTo("TLSv1.3");
    }

    @Test
    void answers421ToAHostWithOtherOptionsAlsoOnAReusedConnection() {
        gateway.serve(file(OPTIONS, router("admin", "Host(`admin.test`)", "mtls"), REST));
        try (RawSocket connection = anyone.connect(gateway.port(), "open.test")) {
            assertThat(connection.get("/", "Host: open.test").status()).isEqualTo(SERVED);
            Message refusal = connection.get("/", "Host: admin.test");
            assertThat(refusal.status()).isEqualTo(421);
            assertThat(refusal.body()).isEqualTo("Misdirected Request\n");
            assertThat(connection.get("/", "Host: ADMIN.test.:443").status()).isEqualTo(421);
            assertThat(connection.get("/", "Host: another.test").status()).isEqualTo(SERVED);
        }
        assertThat(status(anyone, "", "admin.test", "/")).isEqualTo(421);
        assertThat(status(member, "admin.test")).isEqualTo(SERVED);
        assertThat(status(member, "admin.test", "open.test", "/")).isEqualTo(421);
    }

    @Test
    void answers421OnAnHttp2Connection() throws Exception {
        gateway.serve(file(OPTIONS, router("admin", "Host(`admin.test`)", "mtls"), REST));
        Vertx vertx = Vertx.vertx();
        try {
            HttpClient client = vertx.createHttpClient(new HttpClientOptions()
                    .setSsl(true)
                    .setUseAlpn(true)
                    .setTrustAll(true)
                    .setVerifyHost(false)
                    .setProtocolVersion(HttpVersion.HTTP_2));
            List<HttpClientResponse> responses = new ArrayList<>();
            for (String host : List.of("open.test", "admin.test", "open.test")) {
                responses.add(done(
                        client.request(new RequestOptions().setHost("127.0.0.1").setPort(gateway.port()))
                                .compose(request -> request.authority(HostAndPort.create(host, 443))
                                        .send())));
            }
            assertThat(responses).map(HttpClientResponse::statusCode).containsExactly(SERVED, 421, SERVED);
            assertThat(responses).map(HttpClientResponse::version).containsOnly(HttpVersion.HTTP_2);
            assertThat(responses.get(2).request().connection())
                    .isSameAs(responses.get(0).request().connection());
        } finally {
            done(vertx.close());
        }
    }

    private static <T> T done(Future<T> future) throws Exception {
        return future.toCompletionStage().toCompletableFuture().get(20, TimeUnit.SECONDS);
    }

    @ParameterizedTest
    @CsvSource({"mlts, did you mean", "default@file, write default without a provider", "mtls@docker, does not exist"})
    void closesARouterWhoseOptionsAreMissing(String options, String cause) {
        gateway.load(file(OPTIONS, router("a", "Host(`a.test`)", options), REST));
        assertThat(gateway.problems()).singleElement().asString().contains("router a@file is disabled", cause);
        assertUnknownName(anyone, "a.test");
        assertThat(status(anyone, "b.test", "a.test", "/")).isEqualTo(404);
        assertThat(status(anyone, "b.test")).isEqualTo(SERVED);
    }

    @Test
    void refusesANameThatIsSharedWithMissingOptions() {
        gateway.load(file(
                OPTIONS, router("a", "Host(`a.test`)", "old"), router("b", "Host(`a.test`) && Path(`/b`)", "gone")));
        assertThat(gateway.problems()).anyMatch(problem -> problem.contains("handshakes for a.test are refused"));
        assertUnknownName(anyone, "a.test");
    }

    @Test
    void brokenDefaultOptionsAreNotReplacedByBuiltInOnes() {
        gateway.load(file(
                "options: {default: {clientAuth: {caFiles: [absent.crt]}}, old: {maxVersion: VersionTLS12}}",
                router("a", "Host(`a.test`)", ""),
                router("b", "Host(`b.test`)", "old")));
        List.of("a.test", "other.test", "").forEach(name -> assertUnknownName(anyone, name));
        assertThat(status(anyone, "b.test")).isEqualTo(SERVED);
        assertThat(status(anyone, "b.test", "a.test", "/")).isEqualTo(404);
    }

    @Test
    void routersInConflictGetTheDefaultOptionsOnThatEntryPointOnly() {
        restart(
                "--entryPoints.second.address=127.0.0.1:0",
                "--entryPoints.second.transport.lifeCycle.graceTimeOut=50ms");
        gateway.load(
                file(
                        OPTIONS,
                        router("a", "Host(`a.test`)", "old"),
                        "b: {rule: \"Host(`a.test`) && Path(`/b`)\", entryPoints: [web], service: noop@internal, tls: {options: new}}"));
        assertThat(gateway.problems())
                .hasSize(2)
                .allSatisfy(problem -> assertThat(problem)
                        .contains("warning", "entry point web", "a@file", "b@file", "default options apply"));
        assertThat(version(gateway.port(), "a.test")).isEqualTo("TLSv1.3");
        assertThat(version(gateway.port("second"), "a.test")).isEqualTo("TLSv1.2");
        assertThat(status(TestTls.anonymous().versions("TLSv1.2"), "a.test", "a.test", "/b"))
                .isEqualTo(SERVED);
    }

    @Test
    void closesARouterRatherThanLoseItsClientAuthentication() {
        gateway.load(file(
                OPTIONS,
                router("admin", "Host(`a.test`) && Path(`/admin`)", "mtls"),
                router("site", "Host(`a.test`)", ""),
                router("anywhere", "HostRegexp(`.+`) && Path(`/metrics`)", "mtls")));
        assertThat(gateway.problems())
                .filteredOn(problem -> !problem.contains("warning"))
                .hasSize(2)
                .allMatch(problem -> problem.contains("would lose its client authentication"));
        assertThat(status(anyone, "a.test")).isEqualTo(SERVED);
        assertThat(List.of("/admin", "/metrics")).allMatch(path -> status(member, "a.test", "a.test", path) == 404);
    }

    @Test
    void fallsBackToDefaultOptionsThatAuthenticateJustAsWell() {
        gateway.load(file(
                "options: {default: {" + clientsOf(CA) + "}, mtls: {" + clientsOf(CA) + "}}",
                router("anywhere", "PathPrefix(`/`)", "mtls")));
        assertThat(gateway.problems()).singleElement().asString().contains("warning", "a rule without Host");
        assertThat(status(member, "a.test")).isEqualTo(SERVED);
        assertRefused(anyone, "a.test");
    }

    @Test
    void strictTlsOptionsClosesEveryRouterInConflict() {
        restart("--core.strictTLSOptions=true");
        gateway.load(file(
                OPTIONS,
                router("a", "Host(`a.test`)", "old"),
                router("b", "Host(`a.test`) && Path(`/b`)", ""),
                router("anywhere", "Path(`/c`)", "old"),
                REST));
        assertThat(gateway.problems()).hasSize(3).allMatch(problem -> problem.contains("core.strictTLSOptions"));
        assertThat(List.of("/", "/b")).allMatch(path -> status(anyone, "a.test", "a.test", path) == 404);
        assertThat(status(anyone, "b.test", "b.test", "/c")).isEqualTo(404);
        assertThat(status(anyone, "b.test")).isEqualTo(SERVED);
    }

    @Test
    void routersWithoutTlsOfTheirOwnTakeTheEntryPoints() {
        restart("--entryPoints.web.http.tls.options=mtls@file");
        gateway.serve(file(
                OPTIONS, "a: {rule: \"Host(`a.test`)\", service: noop@internal}", router("b", "Host(`b.test`)", "")));
        assertRefused(anyone, "a.test");
        assertThat(status(member, "a.test")).isEqualTo(SERVED);
        assertThat(status(anyone, "b.test")).isEqualTo(SERVED);
    }
}
