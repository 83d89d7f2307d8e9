package dev.gatehouse.gateway.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.ip.IpRange;
import dev.gatehouse.gateway.state.SharedState;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.state.allowlist.AllowListStore;
import dev.gatehouse.state.allowlist.RedisAllowLists;
import dev.gatehouse.state.redis.RedisUrl;
import dev.gatehouse.testredis.TestRedis;
import io.vertx.core.Vertx;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TcpGuardsTest {
    private static final String GUARDED = """
            tcp:
              routers:
                ssh: {rule: "ClientIP(`0.0.0.0/0`)", service: a, middlewares: [guard]}
                rest: {rule: "HostSNI(`*`)", service: b}
              services: {a: %s, b: %s}
              middlewares:
                guard: %s
            """;

    private final Greeter first = new Greeter("a");
    private final Greeter second = new Greeter("b");
    private final TestGateway gateway = TestGateway.start();

    @AfterEach
    void stop() throws IOException {
        gateway.close();
        first.close();
        second.close();
    }

    private TestGateway guardedBy(String middleware) {
        return gateway.load(GUARDED, first.service(), second.service(), middleware);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ipAllowList", "ipWhiteList"})
    void aListAdmitsOnlyItsRanges(String kind) {
        assertThat(Greeter.heardFrom(guardedBy("{" + kind + ": {sourceRange: [127.0.0.0/8]}}")))
                .isEqualTo("a");
        assertThat(Greeter.heardFrom(guardedBy("{" + kind + ": {sourceRange: [192.0.2.1]}}")))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ipAllowList", "ipWhiteList"})
    void aDynamicListFollowsRedis(String kind) {
        Vertx vertx = Vertx.vertx();
        try (TestRedis redis = TestRedis.start();
                SharedState shared = SharedState.of(RedisUrl.parse(redis.url() + "?timeout=30s"), vertx);
                TestGateway following = TestGateway.start(shared)) {
            AllowListStore store = new RedisAllowLists(shared.redis());
            following.load(GUARDED, first.service(), second.service(), "{" + kind + ": {dynamicList: ssh}}");
            assertThat(Greeter.heardFrom(following)).isEmpty();

            store.put("ssh", "laptop", IpRange.parse("127.0.0.1"), null).join();
            await().until(() -> Greeter.heardFrom(following).equals("a"));
            store.delete("ssh", "laptop").join();
            await().until(() -> Greeter.heardFrom(following).isEmpty());
        } finally {
            vertx.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, a", "192.0.2.200, ''"})
    void aListBelievesOnlyATrustedProxyHeader(String trusted, String heard) {
        try (TestGateway proxied = TestGateway.start("--entryPoints.web.proxyProtocol.trustedIPs=" + trusted);
                RawSocket client = proxied.serve(
                                GUARDED, first.service(), second.service(), "{ipAllowList: {sourceRange: [192.0.2.1]}}")
                        .connect()) {
            assertThat(Greeter.heardOn(client.send("PROXY TCP4 192.0.2.1 192.0.2.9 5000 22\r\n")))
                    .isEqualTo(heard);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {ipAllowList: {sourceRange: []}}                          | sourceRange is missing
            {ipAllowList: {sourceRange: [127.0.0.1/33]}}              | sourceRange[0]
            {ipAlowList: {sourceRange: [127.0.0.1]}}                  | did you mean "ipAllowList"
            {ipAllowList: {dynamicList: ssh}}                         | GATEHOUSE_REDIS_URL is not set
            {basicAuth: {}}                                           | the TCP kinds are
            {ipAllowList: {sourceRange: [127.0.0.1], ipStrategy: {}}} | only the HTTP middleware has it
            {ipAllowList: {}, inFlightConn: {}}                       | a middleware has one kind
            """)
    void aBrokenGuardClosesItsRouterAndNothingFallsThrough(String middleware, String cause) {
        guardedBy("{ipAllowList: {sourceRange: [127.0.0.1]}}");
        assertThat(guardedBy(middleware).problems())
                .anyMatch(line -> line.startsWith("dynamic.yml:7") && line.contains(cause));
        assertThat(Greeter.heardFrom(gateway)).isEmpty();
    }

    @Test
    void openConnectionsAreCountedAcrossReloads() {
        try (RawSocket one = guardedBy("{inFlightConn: {amount: 1}}").connect()) {
            assertThat(Greeter.heardOn(one)).isEqualTo("a");
            assertThat(Greeter.heardFrom(gateway)).isEmpty();
            try (RawSocket two = guardedBy("{inFlightConn: {amount: 2}}").connect()) {
                assertThat(Greeter.heardOn(two)).isEqualTo("a");
                assertThat(Greeter.heardFrom(gateway)).isEmpty();
            }
            await().until(() -> Greeter.heardFrom(gateway).equals("a"));
        }
    }

    @Test
    void aRouterKeepsItsLastGoodRule() {
        String text = "tcp: {routers: {r: {rule: '%s', service: a}}, services: {a: %s}}";
        gateway.serve(text, "HostSNI(`*`)", first.service());
        assertThat(gateway.load(text, "HostSNI(`*`", first.service()).problems())
                .anyMatch(line -> line.contains("keeps its last good"));
        assertThat(Greeter.heardFrom(gateway)).isEqualTo("a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tcp: {routers: {r: {rule: HostSNI(`*`), tls: {}}}}                            | shuts out plain SSH; remove the line tls: {}
            tcp: {routers: {r: {rule: HostSNI(`a.test`)}}}                                | add tls to the router
            tcp: {routers: {r: {rule: HostSNI(`*`), service: s}}}                         | TCP service s@file does not exist
            tcp: {services: {s: {}}}                                                      | exactly one of loadBalancer and weighted
            tcp: {services: {s: {loadBalancer: {servers: [{address: db}]}}}}              | expected an address such as
            tcp: {services: {s: {weighted: {services: [{name: s}]}}}}                     | it contains itself
            tcp: {services: {s: {loadBalancer: {serversTransport: t}}}}                   | t@file does not exist
            tcp: {serversTransports: {t: {proxyProtocol: {version: 3}}}}                  | version is 1 or 2
            tcp: {serversTransports: {t: {tls: {spiffe: {ids: [a]}}}}}                    | SPIFFE
            udp: {routers: {r: {entryPoints: [web], service: s}}}                         | web does not listen for UDP
            udp: {routers: {r: {rule: HostSNI(`*`)}}}                                     | only entryPoints and a service
            udp: {services: {s: {loadBalancer: {servers: [{address: "udp://dns:53"}]}}}}  | without a scheme
            """)
    void mistakesAreNamed(String text, String cause) {
        assertThat(gateway.load(text).problems())
                .anyMatch(line -> line.startsWith("dynamic.yml:1") && line.contains(cause));
    }
}
