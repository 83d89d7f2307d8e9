package dev.gatehouse.gateway.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TcpServicesTest {
    private static final String ROUTED = """
            tcp:
              routers:
                all: {rule: "HostSNI(`*`)", service: app}
              services:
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

    private String round() {
        return Stream.generate(() -> Greeter.heardFrom(gateway))
                .limit(4)
                .sorted()
                .collect(Collectors.joining());
    }

    @Test
    void serversTakeTurns() {
        gateway.serve(
                ROUTED + "    app: {loadBalancer: {servers: [{address: ':%d'}, {address: ':%d'}]}}",
                first.port(),
                second.port());
        assertThat(round()).isEqualTo("aabb");
    }

    @Test
    void servicesShareByWeight() {
        gateway.serve(ROUTED + """
                    app: {weighted: {services: [{name: a, weight: 3}, {name: b}, {name: b, weight: 0}]}}
                    a: %s
                    b: %s
                """, first.service(), second.service());
        assertThat(round()).isEqualTo("aaab");
    }

    @Test
    void healthTakesAServerOutAndBringsItBackThroughAWeightedService() throws IOException {
        gateway.serve(ROUTED + """
                    app: {weighted: {healthCheck: {}, services: [{name: a}, {name: b}]}}
                    a: {loadBalancer: {servers: [{address: ':%d'}], healthCheck: {interval: 20ms, expect: a}}}
                    b: {loadBalancer: {servers: [{address: ':%d'}], healthCheck: {interval: 20ms}}}
                """, first.port(), second.port());
        first.rename("x");
        await().until(() -> round().equals("bbbb"));
        first.rename("a");
        await().until(() -> round().equals("aabb"));
        second.close();
        await().until(() -> round().equals("aaaa"));
    }

    @Test
    void aCheckSendsItsTextToItsPortAndSilenceFailsIt() throws Exception {
        try (TestBackend probed = TestBackend.manual()) {
            gateway.serve(ROUTED + """
                        app:
                          loadBalancer:
                            servers: [{address: ':%d'}]
                            healthCheck: {port: %d, send: PING, expect: PONG, timeout: 1s}
                    """, first.port(), probed.port());
            assertThat(probed.accept().read(4)).isEqualTo("PING");
            await().until(() -> Greeter.heardFrom(gateway).isEmpty());
        }
    }
}
