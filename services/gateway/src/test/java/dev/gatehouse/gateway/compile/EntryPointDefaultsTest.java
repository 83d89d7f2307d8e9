package dev.gatehouse.gateway.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntryPointDefaultsTest {
    private static final String TEAPOT = """
            http:
              routers: {app: {rule: "PathPrefix(`/`)", service: noop@internal}}
            """;

    private static int status(TestGateway gateway, String entryPoint) {
        try (RawSocket client = RawSocket.connect(gateway.port(entryPoint))) {
            return client.get("/").status();
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 418", "true, 404"})
    void aRouterWithoutEntryPointsTakesTheDefaultOnes(boolean otherIsDefault, int statusOnWeb) {
        try (TestGateway gateway = TestGateway.start(
                "--entryPoints.other.address=127.0.0.1:0",
                "--entryPoints.other.asDefault=" + otherIsDefault,
                "--entryPoints.traefik.address=127.0.0.1:0")) {
            gateway.serve(TEAPOT);

            assertThat(status(gateway, "other")).isEqualTo(418);
            assertThat(status(gateway, "web")).isEqualTo(statusOnWeb);
            assertThat(status(gateway, "traefik")).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @CsvSource({":443, true, 301, https://a.test/x?y", ":8443, false, 302, https://a.test:8443/x?y"})
    void aRedirectionOutranksEveryRouter(String to, boolean permanent, int status, String location) {
        String redirect = "--entryPoints.web.http.redirections.entryPoint.";
        try (TestGateway gateway = TestGateway.start(redirect + "to=" + to, redirect + "permanent=" + permanent)) {
            Message response = gateway.serve(TEAPOT).get("/x?y", "Host: a.test:80");

            assertThat(response.status()).isEqualTo(status);
            assertThat(response.header("Location")).isEqualTo(location);
        }
    }

    @Test
    void anEntryPointsMiddlewaresRunFirstAndCloseItsRoutersWhileMissing() {
        try (TestBackend backend = TestBackend.saying("ok");
                TestGateway gateway = TestGateway.start("--entryPoints.web.http.middlewares=first@file")) {
            assertThat(gateway.load(TEAPOT).get("/").status()).isEqualTo(404);

            gateway.serve("""
                    http:
                      routers: {app: {rule: "Path(`/x`)", middlewares: [second], service: app}}
                      middlewares: {first: {addPrefix: {prefix: /1}}, second: {addPrefix: {prefix: /2}}}
                      services: {app: {loadBalancer: {servers: [{url: "%s"}]}}}
                    """, backend.url());
            gateway.get("/x");
            assertThat(backend.lastRequest().target()).isEqualTo("/2/1/x");
        }
    }

    @Test
    void theDefaultRuleSyntaxAppliesUnlessARouterNamesItsOwn() {
        try (TestGateway gateway = TestGateway.start("--core.defaultRuleSyntax=v2")) {
            gateway.serve("""
                    http:
                      routers:
                        old: {rule: "Path(`/a`, `/{id:[0-9]+}`)", service: noop@internal}
                        new: {rule: "PathRegexp(`^/b`)", ruleSyntax: v3, service: noop@internal}
                    """);

            assertThat(Stream.of("/a", "/7", "/bb", "/c")
                            .map(path -> gateway.get(path).status()))
                    .containsExactly(418, 418, 418, 404);
        }
    }
}
