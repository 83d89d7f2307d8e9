package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClientLimitsTest {
    private static final String TRANSPORT = "--entryPoints.web.transport.";

    @AutoClose
    private final TestBackend backend = TestBackend.manual();

    private TestGateway gatewayWith(String option) {
        return TestGateway.start(TRANSPORT + option).forwardTo(backend.url());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "GET / HTTP/1.1\r\nHost:", "\u0016\u0003\u0001", "PRI *"})
    void readTimeoutEndsAConnectionThatNeverFinishesItsOpening(String opening) {
        try (TestGateway gateway = gatewayWith("respondingTimeouts.readTimeout=100ms");
                RawSocket client = gateway.connect()) {
            assertThat(client.send(opening).isClosedByPeer()).isTrue();
        }
    }

    @Test
    void readTimeoutEndsAStalledUploadOnBothSides() throws Exception {
        try (TestGateway gateway = gatewayWith("respondingTimeouts.readTimeout=1s");
                RawSocket client = gateway.connect()) {
            client.send("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf");

            assertThat(backend.accept().readToEnd()).endsWith("half");
            assertThat(client.readResponse().status()).isEqualTo(504);
            assertThat(client.isClosedByPeer()).isTrue();
        }
    }

    @Test
    void readTimeoutSparesASlowServerAndATunnel() throws Exception {
        try (TestGateway gateway = gatewayWith("respondingTimeouts.readTimeout=1s");
                RawSocket client = gateway.connect();
                RawSocket silent = gateway.connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n");
            RawSocket server = backend.accept();
            server.readHead();
            assertThat(silent.isClosedByPeer()).isTrue();
            server.send("HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n");
            client.readHead();
            try (RawSocket another = gateway.connect()) {
                assertThat(another.isClosedByPeer()).isTrue();
            }

            client.send("still here");
            assertThat(server.read(10)).isEqualTo("still here");
        }
    }

    @Test
    void writeTimeoutEndsAResponseThatTakesTooLong() throws Exception {
        try (TestGateway gateway = gatewayWith("respondingTimeouts.writeTimeout=1s");
                RawSocket client = gateway.connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");

            assertThat(backend.accept().readToEnd()).startsWith("GET /");
            assertThat(client.isClosedByPeer()).isTrue();
        }
    }

    @Test
    void idleTimeoutEndsAConnectionBetweenRequests() {
        try (TestGateway gateway = TestGateway.start(TRANSPORT + "respondingTimeouts.idleTimeout=100ms");
                RawSocket client = gateway.connect()) {
            assertThat(client.get("/").header("Connection")).isNull();
            assertThat(client.isClosedByPeer()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"keepAliveMaxRequests=3, 3", "keepAliveMaxTime=1ns, 1"})
    void aConnectionThatHasBeenUsedEnoughIsToldToClose(String option, int requests) {
        try (TestGateway gateway = TestGateway.start(TRANSPORT + option);
                RawSocket client = gateway.connect()) {
            for (int i = 1; i < requests; i++) {
                assertThat(client.get("/").header("Connection")).isNull();
            }
            assertThat(client.get("/").header("Connection")).isEqualTo("close");
            assertThat(client.isClosedByPeer()).isTrue();
        }
    }
}
