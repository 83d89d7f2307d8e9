package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.testkit.TestTls;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A WebSocket with TLS on both sides of the gateway. */
class SecureTunnelTest {
    private static final TestCertificate CERTIFICATE =
            TestCertificate.named("server").selfSigned();

    private interface Talk {
        void between(RawSocket client, RawSocket server) throws Exception;
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void whatTheServerSendsBeforeItClosesArrivesWhole(String version) throws Exception {
        String farewell = "z".repeat(2_000_000);
        overTls(version, (client, server) -> {
            CompletableFuture<Void> sent =
                    CompletableFuture.runAsync(() -> server.send(farewell).close());

            assertThat(client.readToEnd().length()).isEqualTo(farewell.length());
            sent.get(20, TimeUnit.SECONDS);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void whatTheClientSendsBeforeItClosesArrivesWhole(String version) throws Exception {
        overTls(version, (client, server) -> {
            client.send("bye").close();

            assertThat(server.readToEnd()).isEqualTo("bye");
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inTls13EachDirectionEndsByItself(boolean clientFirst) throws Exception {
        overTls("TLSv1.3", (client, server) -> {
            RawSocket first = clientFirst ? client : server;
            RawSocket second = clientFirst ? server : client;

            first.send("done").shutdownOutput();
            assertThat(second.readToEnd()).isEqualTo("done");
            assertThat(echo(second, first, "still here")).isEqualTo("still here");
            second.send("bye").shutdownOutput();
            assertThat(first.readToEnd()).isEqualTo("bye");
        });
    }

    private static String echo(RawSocket from, RawSocket to, String text) {
        from.send(text);
        return to.read(text.length());
    }

    private static void overTls(String version, Talk talk) throws Exception {
        try (TestBackend backend =
                        TestTls.showing(CERTIFICATE).versions(version).serve(null);
                TestGateway gateway = TestGateway.start().serve("""
                        http:
                          routers:
                            all: {rule: "PathPrefix(`/`)", service: app, tls: {}}
                          services:
                            app: {loadBalancer: {serversTransport: trusting, servers: [{url: "https://127.0.0.1:%d"}]}}
                          serversTransports:
                            trusting: {insecureSkipVerify: true}
                        """, backend.port());
                RawSocket client = TestTls.anonymous().versions(version).connect(gateway.port(), "a.test")) {
            client.send("GET / HTTP/1.1\r\nHost: a.test\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n");
            RawSocket server = backend.accept();
            assertThat(server.readRequest().header("Upgrade")).isEqualTo("websocket");
            server.send("HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\nhello");

            assertThat(client.readResponse().status()).isEqualTo(101);
            assertThat(client.read(5)).isEqualTo("hello");
            assertThat(echo(client, server, "ping")).isEqualTo("ping");
            talk.between(client, server);
        }
    }
}
