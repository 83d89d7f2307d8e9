package dev.gatehouse.gateway.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.TestGateway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fault disables what has it and what uses it, is reported at its line, and opens nothing. */
class BrokenObjectsTest {
    private static final String BESIDE_AN_OPEN_ROUTER = """
            http:
              routers:
                open: {rule: "PathPrefix(`/`)", service: noop@internal}
                admin:
                  rule: "PathPrefix(`/admin`)"
                  %s
                  service: %s
              middlewares:
                typo: {basicAuht: {}}
                theirs: {plugin: {unheard-of: {}}}
              services:
                bad: {loadBalancer: {servers: [{url: "ftp://a"}]}}
            """;

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            middlewares: [absent]        | dynamic.yml:6: router admin@file is disabled: middleware absent@file does not exist
            middlewares: [auth@docker]   | dynamic.yml:6: warning: router admin@file is disabled: middleware auth@docker does not exist
            middlewares: [typo]          | dynamic.yml:6: warning: router admin@file is disabled: it uses middleware typo@file
            middlewares: [theirs]        | dynamic.yml:6: warning: router admin@file is disabled: it uses middleware theirs@file
            middelwares: [auth]          | did you mean
            """)
    void theRequestsOfARouterWithABrokenGuardReachNoOtherRouter(String guard, String message) {
        gateway.load(BESIDE_AN_OPEN_ROUTER, guard, "noop@internal");

        assertThat(gateway.problems()).anyMatch(line -> line.contains(message));
        assertThat(gateway.get("/admin").status()).isEqualTo(404);
        assertThat(gateway.get("/").status()).isEqualTo(418);
    }

    @ParameterizedTest
    @CsvSource({
        "absent, dynamic.yml:7: router admin@file is disabled",
        "bad, dynamic.yml:12: service bad@file is disabled"
    })
    void aRouterThatGuardsNothingMakesWayAsInTraefik(String service, String message) {
        gateway.load(BESIDE_AN_OPEN_ROUTER, "priority: 0", service);

        assertThat(gateway.problems()).anyMatch(line -> line.startsWith(message));
        assertThat(gateway.get("/admin").status()).isEqualTo(418);
    }

    @Test
    void aGuardThatAnEditBreaksClosesItsRouter() {
        String config = """
                http:
                  routers: {app: {rule: "Path(`/`)", middlewares: [near], service: noop@internal}}
                  middlewares: {near: {ipAllowList: {%s: [127.0.0.1]}}}
                """;
        assertThat(gateway.serve(config, "sourceRange").get("/").status()).isEqualTo(418);

        assertThat(gateway.load(config, "sourceRang").get("/").status()).isEqualTo(404);
    }

    @Test
    void anUnknownEntryPointIsNamed() {
        gateway.load("http: {routers: {a: {rule: 'Path(`/`)', entryPoints: [wbe], service: noop@internal}}}");

        assertThat(gateway.problems()).singleElement().asString().contains("entry point wbe does not exist");
        assertThat(gateway.get("/").status()).isEqualTo(404);
    }
}
