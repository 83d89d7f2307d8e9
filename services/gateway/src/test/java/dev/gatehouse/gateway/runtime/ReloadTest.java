package dev.gatehouse.gateway.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReloadTest {
    private static final String CONFIG = """
            http:
              routers:
                app: {rule: "%s", service: app}
                other: {rule: "Path(`%s`)", service: noop@internal}
              services:
                app: {loadBalancer: {%s: [{url: "%s"}]}}
            """;

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    @Test
    void requestsKeepFlowingOverTheSameUpstreamConnection() throws Exception {
        try (TestBackend backend = TestBackend.saying("ok");
                RawSocket client = gateway.forwardTo(backend.url()).connect()) {
            CompletableFuture<Void> reloads = CompletableFuture.runAsync(() -> {
                for (int i = 0; i < 50; i++) {
                    gateway.serve(CONFIG, "Path(`/`)", "/" + i, "servers", backend.url());
                }
            });
            do {
                assertThat(client.get("/").body()).isEqualTo("ok");
            } while (!reloads.isDone());
            reloads.get();

            assertThat(client.get("/49").status()).isEqualTo(418);
            assertThat(backend.connectionsAccepted()).isEqualTo(1);
        }
    }

    @Test
    void aTunnelOutlivesItsRouter() throws Exception {
        try (TestBackend backend = TestBackend.manual();
                RawSocket client = gateway.forwardTo(backend.url()).connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n");
            RawSocket server = backend.accept();
            server.readHead();
            server.send("HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n");
            client.readHead();
            gateway.serve("http: {}");

            assertThat(gateway.get("/").status()).isEqualTo(404);
            client.send("ping");
            server.send(server.read(4));
            assertThat(client.read(4)).isEqualTo("ping");
        }
    }

    @Test
    void theConnectionsOfARemovedServerAreClosed() {
        try (TestBackend backend = TestBackend.saying("ok")) {
            assertThat(gateway.forwardTo(backend.url()).get("/").body()).isEqualTo("ok");
            gateway.serve("http: {}");

            await().until(() -> backend.connectionsOpen() == 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"Pth(`/`), servers, dynamic.yml:3: ", "Path(`/`), srvers, dynamic.yml:6: "})
    void anObjectThatAnEditBreaksKeepsServingWhileTheRestOfTheEditApplies(String rule, String key, String place) {
        try (TestBackend backend = TestBackend.saying("ok")) {
            gateway.serve(CONFIG, "Path(`/`)", "/old", "servers", backend.url());
            gateway.load(CONFIG, rule, "/new", key, backend.url());

            assertThat(gateway.problems()).anyMatch(line -> line.startsWith(place) && line.contains("did you mean"));
            assertThat(gateway.problems()).anyMatch(line -> line.contains("keeps its last good configuration"));
            assertThat(gateway.get("/").body()).isEqualTo("ok");
            assertThat(gateway.get("/new").status()).isEqualTo(418);
        }
    }
}
