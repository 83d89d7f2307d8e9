package dev.gatehouse.gateway.service.probe;

import static dev.gatehouse.gateway.service.Sites.balancer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.service.Sites;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.testkit.TestTls;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpProbeTest {
    /** Answers {@code /NNN?location} with that status and location, and all else with 200. */
    @AutoClose
    private final TestBackend server = TestBackend.scripted((request, connection) -> {
        String[] parts = request.target().split("\\?", 2);
        int status = parts[0].matches("/\\d{3}") ? Integer.parseInt(parts[0].substring(1)) : 200;
        connection.respond(status, "body", parts.length == 2 ? "Location: " + parts[1] : "X-None: 1");
    });

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    private String checked(String options) {
        return Sites.of(balancer("app", "healthCheck: {" + options + "}", server));
    }

    private List<Message> probes(String options, int count) {
        gateway.serve(checked("interval: 1h, " + options));
        await().until(() -> server.requests().size() >= count);
        return List.copyOf(server.requests());
    }

    private void awaitStatus(int status) {
        await().until(() -> gateway.get("/").status() == status);
    }

    @Test
    void theProbeCarriesItsOptions() {
        Message probe = probes(
                        "path: '/a b?c=d', method: POST, hostname: h.test, headers: {x-key: v, user-agent: mine}", 1)
                .get(0);

        assertThat(probe.startLine()).isEqualTo("POST /a%20b?c=d HTTP/1.1");
        assertThat(probe.headers())
                .containsExactlyInAnyOrder(
                        "Host: h.test", "X-Key: v", "User-Agent: mine", "Accept-Encoding: gzip", "Content-Length: 0");
    }

    @ParameterizedTest
    @CsvSource({"'', /base/dir?z=1", "rel, /base/rel", "/root, /root", "../up?q, /up?q"})
    void thePathIsResolvedAgainstTheServersUrl(String path, String target) {
        gateway.serve(Sites.of("app: {loadBalancer: {servers: [{url: 'https://us:pw@127.0.0.1:1/base/dir?z=1'}],"
                + " healthCheck: {scheme: http, port: %d, path: '%s'}}}".formatted(server.port(), path)));
        await().until(() -> !server.requests().isEmpty());

        assertThat(server.lastRequest().target()).isEqualTo(target);
        assertThat(server.lastRequest().headers())
                .contains(
                        "Host: 127.0.0.1:" + server.port(),
                        "Authorization: Basic dXM6cHc=",
                        "User-Agent: Go-http-client/1.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            path: /204                                 | true
            path: /302                                 | true
            path: /400                                 | false
            path: /401, status: 401                    | true
            path: /200, status: 204                    | false
            path: "/302?/500"                          | false
            path: "/302?/204", status: 204             | true
            path: "/302?/500", followRedirects: false  | true
            """)
    void theLastStatusDecides(String options, boolean healthy) {
        gateway.serve(checked(healthy ? "path: /500" : "path: /200"));
        awaitStatus(healthy ? 503 : 200);

        gateway.serve(checked(options));

        awaitStatus(healthy ? 200 : 503);
    }

    @Test
    void redirectsKeepHeadersAndChangeTheMethodAsBrowsersDo() {
        List<Message> probes = probes(
                "method: POST, hostname: h.test, headers: {X-Key: v}, path: '/307?/303?http://h.test/301?%s/end'"
                        .formatted(server.url()),
                4);

        assertThat(probes).extracting(Message::method).containsExactly("POST", "POST", "GET", "GET");
        assertThat(probes.get(2).header("Host")).isEqualTo("h.test");
        assertThat(probes.get(3).target()).isEqualTo("/end");
        assertThat(probes.get(3).header("X-Key")).isEqualTo("v");
    }

    @Test
    void probesUseTheServicesTransportAndRestartWhenItChanges() {
        TestCertificate authority = TestCertificate.authority("Test CA");
        try (TestBackend secure = TestTls.showing(authority.issue("127.0.0.1"))
                .serve((request, connection) -> connection.respond(200, ""))) {
            String check = "healthCheck: {scheme: https, interval: 1h, timeout: 20s, port: " + secure.port() + "}";
            String yaml = Sites.of(balancer("app", check + ", serversTransport: own", server))
                    + "  serversTransports: {own: {rootCAs: [%s]}}";
            gateway.serve(yaml, TestCertificate.authority("Other CA").yaml());
            awaitStatus(503);

            gateway.serve(yaml, authority.yaml());

            awaitStatus(200);
        }
    }

    @Test
    void endlessRedirectsFailAfterTenRequests() {
        probes("path: '" + "/302?".repeat(20) + "/'", 10);
        awaitStatus(503);

        assertThat(server.requests())
                .filteredOn(each -> each.target().startsWith("/302"))
                .hasSize(10);
    }

    @Test
    void aRedirectToAnotherServerIsJudgedAsItIs() {
        try (TestBackend other = TestBackend.saying("other")) {
            gateway.serve(checked("status: 200, path: '/302?" + other.url() + "'"));
            awaitStatus(503);
            gateway.serve(checked("path: '/302?" + other.url() + "'"));
            awaitStatus(200);

            assertThat(other.connectionsAccepted()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "path: 'http://127.0.0.1:1/x'",
                "path: //127.0.0.1/x",
                "path: /%zz",
                "scheme: ftp",
                "port: 70000",
                "method: 'A B'",
                "hostname: 'a b'",
                "headers: {'a b': c}",
                "status: 42"
            })
    void optionsThatCannotWorkDisableTheService(String option) {
        gateway.load(checked(option));

        assertThat(gateway.problems().get(0))
                .contains("dynamic.yml:5", "is disabled: healthCheck." + option.split(":")[0]);
        assertThat(gateway.get("/").status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "interval: 0s",
                "unhealthyInterval: -1s",
                "timeout: 0s",
                "headers: {host: a}",
                "path: /a, mode: grpc"
            })
    void optionsWithoutEffectDrawAWarning(String option) {
        gateway.load(checked(option));

        assertThat(gateway.problems())
                .singleElement()
                .asString()
                .contains("healthCheck." + option.split(":")[0])
                .doesNotContain("disabled");
    }
}
