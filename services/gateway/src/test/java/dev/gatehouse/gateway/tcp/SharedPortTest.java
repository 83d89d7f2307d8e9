package dev.gatehouse.gateway.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.testkit.TestTls;
import java.io.IOException;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedPortTest {
    private final Greeter first = new Greeter("a");
    private final Greeter second = new Greeter("b");
    private final TestGateway gateway = TestGateway.start();

    @AfterEach
    void stop() throws IOException {
        gateway.close();
        first.close();
        second.close();
    }

    /** Answers {@code a} or {@code b} for the TCP routers, and {@code H} for HTTP. */
    private static String taker(RawSocket connection) {
        try (connection) {
            return Greeter.heardOn(connection.send("GET / HTTP/1.1\r\nHost: x.test\r\n\r\n"));
        }
    }

    private void route(String httpRouter, String tcpRouterA, String tcpRouterB) {
        gateway.serve("""
                http: {routers: {h: {%s, service: noop@internal}}}
                tcp:
                  routers: {a: {%s, service: a}, b: {%s, service: b}}
                  services: {a: %s, b: %s}
                """, httpRouter, tcpRouterA, tcpRouterB, first.service(), second.service());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Host(`x.test`);  HostSNI(`x.test`);                 H
            Host(`*.test`);  HostSNI(`x.test`);                 H
            PathPrefix(`/`); HostSNI(`x.test`);                 a
            PathPrefix(`/`); HostSNIRegexp(`^x`) && ALPN(`h2`); a
            PathPrefix(`/`); HostSNI(`y.test`);                 H
            Host(`y.test`);  HostSNI(`y.test`);                 b
            """)
    void aTlsClientGoesToTheMostSpecificKindOfRouter(String httpRule, String tcpRule, String taker) {
        route(
                "tls: {}, rule: '" + httpRule + "'",
                "tls: {}, rule: '" + tcpRule + "'",
                "tls: {options: default}, rule: HostSNI(`*`)");
        assertThat(taker(TestTls.anonymous()
                        .alpn(taker.equals("a") ? "h2" : "http/1.1")
                        .connect(gateway.port(), "x.test")))
                .isEqualTo(taker);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rule: ClientIP(`127.0.0.1`);               rule: HostSNI(`*`);                 a
            rule: ClientIP(`127.0.0.1`);               rule: HostSNI(`*`), priority: 100;  b
            rule: ClientIP(`192.0.2.1`);               rule: HostSNI(`*`);                 b
            rule: ClientIP(`192.0.2.1`);               rule: HostSNI(`x.test`), tls: {};   H
            rule: HostSNI(`*`);                        rule: HostSNI(`*`), tls: {};        a
            """)
    void aPlainClientGoesToTcpRoutersFirst(String routerA, String routerB, String taker) {
        route("rule: Host(`x.test`)", routerA, routerB);
        assertThat(taker(gateway.connect())).isEqualTo(taker);
    }

    @Test
    void aFirstByteThatCouldBeginHttp2IsNotHeldBack() {
        route("rule: Host(`x.test`), tls: {}", "rule: HostSNI(`*`)", "rule: ALPN(`imap`), tls: {}");
        try (RawSocket client = gateway.connect()) {
            assertThat(Greeter.heardOn(client.send("P"))).isEqualTo("a");
        }
    }

    @Test
    void missingOptionsCloseTheRouterAndLeaveNothingToTheCatchAll() {
        gateway.load("""
                tcp:
                  routers:
                    a: {rule: HostSNI(`x.test`), service: a, tls: {options: gone}}
                    b: {rule: HostSNI(`*`), service: a, tls: {options: default}}
                  services: {a: %s}
                """, first.service());
        assertThatThrownBy(() -> TestTls.anonymous().connect(gateway.port(), "x.test"))
                .hasCauseInstanceOf(SSLException.class);
        assertThat(taker(TestTls.anonymous().connect(gateway.port(), "y.test"))).isEqualTo("a");
    }
}
