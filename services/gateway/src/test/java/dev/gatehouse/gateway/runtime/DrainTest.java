package dev.gatehouse.gateway.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DrainTest {
    private static final String LIFE = "--entryPoints.web.transport.lifeCycle.";

    @AutoClose
    private final TestBackend backend = TestBackend.manual();

    private static CompletableFuture<Void> stop(TestGateway gateway) {
        return CompletableFuture.runAsync(gateway::close, task -> new Thread(task).start());
    }

    @Test
    void aRequestInFlightFinishesWhileIdleConnectionsCloseAndNewOnesAreRefused() throws Exception {
        TestGateway gateway = TestGateway.start(LIFE + "graceTimeOut=60s", "--ping.entryPoint=web")
                .forwardTo(backend.url());
        int port = gateway.port();
        try (RawSocket busy = gateway.connect();
                RawSocket idle = gateway.connect()) {
            idle.get("/ping");
            busy.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            RawSocket server = backend.accept();
            CompletableFuture<Void> stopped = stop(gateway);

            assertThat(idle.isClosedByPeer()).isTrue();
            assertThatThrownBy(() -> RawSocket.connect(port)).hasMessageContaining("refused");
            assertThat(stopped).isNotDone();
            server.respond(200, "late");
            assertThat(busy.readResponse().body()).isEqualTo("late");
            assertThat(busy.isClosedByPeer()).isTrue();
            stopped.get(20, TimeUnit.SECONDS);
        }
    }

    @Test
    void whatOutlastsTheGracePeriodIsClosed() throws Exception {
        TestGateway gateway = TestGateway.start(LIFE + "graceTimeOut=100ms").forwardTo(backend.url());
        try (RawSocket client = gateway.connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            backend.accept();
            gateway.close();

            assertThat(client.isClosedByPeer()).isTrue();
        }
    }

    @Test
    void pingFailsWhileRequestsAreStillAccepted() throws Exception {
        TestGateway gateway = TestGateway.start(LIFE + "requestAcceptGraceTimeout=2s", "--ping.entryPoint=web");
        assertThat(gateway.get("/ping").body()).isEqualTo("OK");
        CompletableFuture<Void> stopped = stop(gateway);

        await().until(() -> gateway.get("/ping").status() == 503);
        assertThat(gateway.get("/").status()).isEqualTo(404);
        stopped.get(20, TimeUnit.SECONDS);
    }
}
