package dev.gatehouse.gateway.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestGateway;
import org.junit.jupiter.api.Test;

class PingTest {
    @Test
    void answersOkOnItsOwnEntryPointOnly() {
        try (TestGateway gateway = TestGateway.start("--ping", "--entryPoints.traefik.address=127.0.0.1:0");
                RawSocket client = RawSocket.connect(gateway.port("traefik"))) {
            Message answer = client.get("/ping");

            assertThat(answer.status()).isEqualTo(200);
            assertThat(answer.body()).isEqualTo("OK");
            assertThat(client.request("HEAD", "/ping", "").status()).isEqualTo(200);
            assertThat(gateway.get("/ping").status()).isEqualTo(404);
        }
    }

    @Test
    void manualRoutingLeavesTheRouteToTheUser() {
        try (TestGateway gateway = TestGateway.start("--ping.manualRouting=true")) {
            gateway.serve("http: {routers: {own: {rule: 'Path(`/up`)', service: ping@internal}}}");

            assertThat(gateway.get("/up").status()).isEqualTo(200);
            assertThat(gateway.get("/ping").status()).isEqualTo(404);
        }
    }

    @Test
    void announcesTheShutdownWhileRequestsAreStillAccepted() throws InterruptedException {
        try (TestGateway gateway = TestGateway.start(
                "--ping.entryPoint=web",
                "--ping.terminatingStatusCode=410",
                "--entryPoints.web.transport.lifeCycle.requestAcceptGraceTimeout=3s")) {
            assertThat(gateway.get("/ping").status()).isEqualTo(200);
            Thread shutdown = new Thread(gateway::close);
            shutdown.start();

            await().until(() -> gateway.get("/ping").status() == 410);
            shutdown.join();
        }
    }
}
