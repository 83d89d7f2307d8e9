package dev.gatehouse.gateway.service.loadbalancer;

import static dev.gatehouse.gateway.service.Sites.answers;
import static dev.gatehouse.gateway.service.Sites.balancer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.service.Sites;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadBalancerTest {
    @AutoClose
    private final TestBackend a = TestBackend.saying("a");

    @AutoClose
    private final TestBackend b = TestBackend.saying("b");

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    private String weighted(String strategy, int weightOfA, int weightOfB) {
        return Sites.of(
                "app: {loadBalancer: {strategy: %s, servers: [{url: '%s', weight: %d}, {url: '%s', weight: %d}]}}"
                        .formatted(strategy, a.url(), weightOfA, b.url(), weightOfB));
    }

    @Test
    void serversTakeTurnsByWeight() {
        gateway.serve(weighted("wrr", 3, 1));

        assertThat(answers(gateway, 8)).isEqualTo("aaabaaab");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wrr", "hrw", "leasttime"})
    void weightZeroGetsNothing(String strategy) {
        assertThat(answers(gateway.serve(weighted(strategy, 0, 1)), 4)).isEqualTo("bbbb");

        Message none = gateway.serve(weighted(strategy, 0, -1)).get("/");
        assertThat(none.status()).isEqualTo(503);
        assertThat(none.body()).isEqualTo("no available server\n");
        assertThat(none.header("Content-Type")).isEqualTo("text/plain; charset=utf-8");
    }

    @Test
    void twoChoicesIgnoresWeightsAndSaysSo() {
        gateway.load(weighted("p2c", 0, 1));

        assertThat(gateway.problems()).singleElement().asString().contains("weight has no effect with strategy p2c");
        assertThat(answers(gateway, 60)).contains("a", "b");
    }

    @Test
    void theRotationGoesOnAcrossReloads() {
        StringBuilder seen = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            seen.append(gateway.serve(Sites.of(balancer("app", "", a, b), balancer("other" + i, "", a)))
                    .get("/")
                    .body());
        }

        assertThat(seen).hasToString("abab");
    }

    @Test
    void aClientAddressKeepsItsServer() {
        assertThat(answers(gateway.serve(weighted("hrw", 1, 1)), 6)).matches("a{6}|b{6}");
    }

    @Test
    void aResponseStillStreamingCountsAsLoadAcrossAReload() throws Exception {
        try (TestBackend busy = TestBackend.manual();
                RawSocket waiting = gateway.serve(Sites.of(balancer("app", "strategy: p2c", busy)))
                        .connect()) {
            waiting.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            RawSocket server = busy.accept();
            server.readRequest();
            server.send("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\n1");
            waiting.readHead();
            gateway.serve(Sites.of(balancer("app", "strategy: p2c", busy, b)));

            assertThat(answers(gateway, 30)).isEqualTo("b".repeat(30));
        }
    }

    @Test
    void leastTimeShunsADeadServerAndRemembersItAcrossAReload() {
        TestBackend dead = Sites.dead();
        gateway.serve(Sites.of(balancer("app", "strategy: leasttime", dead)));
        assertThat(gateway.get("/").status()).isEqualTo(502);

        gateway.serve(Sites.of(balancer("app", "strategy: leasttime", dead, b)));

        assertThat(answers(gateway, 1)).isEqualTo("b");
    }

    @Test
    void hostAndPathOptionsReachTheServer() {
        gateway.serve(Sites.of(
                        "app: {loadBalancer: {passHostHeader: false, servers: [{url: '%s/base', preservePath: true}]}}"
                                .formatted(a.url())))
                .get("/x");

        assertThat(a.lastRequest().target()).isEqualTo("/base/x");
        assertThat(a.lastRequest().header("Host")).isEqualTo("127.0.0.1:" + a.port());
    }

    @Test
    void weightedServicesTakeTurnsThroughTheirOwnMiddlewares() {
        gateway.serve(Sites.of(
                        "app: {middlewares: [outer], weighted: {services: [{name: one, weight: 2}, {name: two@file}]}}",
                        "one: {middlewares: [inner], loadBalancer: {servers: [{url: '%s'}]}}".formatted(a.url()),
                        balancer("two", "", b))
                + "  middlewares: {outer: {addPrefix: {prefix: /outer}}, inner: {addPrefix: {prefix: /inner}}}");

        assertThat(answers(gateway, 6)).isEqualTo("aabaab");
        assertThat(a.lastRequest().target()).isEqualTo("/inner/outer/");
        assertThat(b.lastRequest().target()).isEqualTo("/outer/");
    }

    @Test
    void highestRandomWeightHashesTheNamesAsWritten() {
        gateway.serve(Sites.of(
                "app: {highestRandomWeight: {services: [{name: a}, {name: b, weight: 2}, {name: e@file}]}}",
                balancer("a", "", a),
                balancer("b", "", b),
                balancer("e", "", a)));

        assertThat(answers(gateway, 4)).isEqualTo("bbbb");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loadBalancer: {servers: [{url: "localhost:80"}]}          | server URL has no scheme
            weighted: {services: [{name: app}]}                       | it contains itself
            weighted: {services: [{name: plain}, {name: x, weight: 0}]} | service x@file does not exist
            weighted: {services: [{weight: 1}]}                       | weighted.services[0].name must name a service
            weighted: {services: [{name: plain}], healthCheck: {}}    | service plain@file, which has no healthCheck
            highestRandomWeight: {services: [{name: noop@internal}], healthCheck: {}} | noop@internal, which has no
            failover: {service: plain, fallback: plain}               | service plain@file, which has no healthCheck
            failover: {service: copying, fallback: plain}             | service plain@file, which has no healthCheck
            failover: {service: plain, fallback: plain, healthCheck: {}, errors: {status: [500]}} | no healthCheck
            failover: {service: plain, fallback: plain, errors: {status: [5xx]}} | "5xx" is neither a code nor a range
            failover: {service: plain}                                | failover.fallback must name a service
            mirroring: {service: plain, mirrors: [{name: plain, percent: 101}]} | percent must be from 0 to 100
            """)
    void aServiceThatCannotWorkIsDisabledWithItsCause(String options, String cause) {
        gateway.load(Sites.of(
                "app: {" + options + "}",
                balancer("plain", "", a),
                "copying: {mirroring: {service: plain, healthCheck: {}}}"));

        assertThat(gateway.problems().get(0)).contains("dynamic.yml:5", "service app@file is disabled", cause);
        assertThat(gateway.get("/").status()).isEqualTo(404);
    }

    @Test
    void tenThousandServicesServeAndReload() {
        String[] services = new String[10_001];
        Arrays.setAll(services, i -> balancer("s" + i, "sticky: {cookie: {}}, passiveHealthCheck: {}", i == 1 ? b : a));
        services[10_000] = IntStream.range(0, 10_000)
                .mapToObj(i -> "{name: s" + i + "}")
                .collect(Collectors.joining(",\n  ", "app: {weighted: {services: [", "]}}"));
        String yaml = Sites.of(services);

        assertThat(gateway.serve(yaml).get("/").body()
                        + gateway.serve(yaml).get("/").body())
                .isEqualTo("ab");
    }
}
