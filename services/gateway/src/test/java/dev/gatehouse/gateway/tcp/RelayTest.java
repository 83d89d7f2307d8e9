package dev.gatehouse.gateway.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.wire.client.NameResolver;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelayTest {
    private static final String RELAY = """
            tcp:
              routers:
                all: {rule: "HostSNI(`*`)", service: app}
              services:
                app: {loadBalancer: {serversTransport: own, servers: [{address: "localhost:%d"}]}}
              serversTransports:
                own: {%s}
            """;

    private final TestBackend backend = TestBackend.manual();
    private TestGateway gateway = TestGateway.start();

    @AfterEach
    void stop() {
        gateway.close();
        backend.close();
    }

    private RawSocket connect(String transport) {
        return gateway.serve(RELAY, backend.port(), transport).connect();
    }

    private void restart(String... flags) {
        gateway.close();
        gateway = TestGateway.start(flags);
    }

    @Test
    void theServerMaySpeakFirstAndHttpTimeoutsDoNotApply() throws Exception {
        restart(
                "--entryPoints.web.transport.respondingTimeouts.readTimeout=50ms",
                "--entryPoints.web.transport.respondingTimeouts.idleTimeout=50ms");
        try (RawSocket client = connect("")) {
            RawSocket server = backend.accept().send("SSH-2.0-x\r\n");
            assertThat(client.read(11)).isEqualTo("SSH-2.0-x\r\n");
            await().during(Duration.ofMillis(200)).until(() -> {
                client.send("k");
                return server.read(1).equals("k");
            });
        }
    }

    @Test
    void theServerAnswersAfterTheClientHasFinished() throws Exception {
        try (RawSocket client = connect("")) {
            client.send("question").shutdownOutput();
            try (RawSocket server = backend.accept()) {
                assertThat(server.readToEnd()).isEqualTo("question");
                server.send("answer");
            }
            assertThat(client.readToEnd()).isEqualTo("answer");
        }
    }

    @Test
    void theClientGoesOnAfterTheServerHasFinished() throws Exception {
        try (RawSocket client = connect("terminationDelay: -1")) {
            RawSocket server = backend.accept();
            server.send("over").shutdownOutput();
            assertThat(client.readToEnd()).isEqualTo("over");
            client.send("last words").shutdownOutput();
            assertThat(server.readToEnd()).isEqualTo("last words");
        }
    }

    @Test
    void terminationDelayEndsTheOtherDirection() throws Exception {
        try (RawSocket client = connect("terminationDelay: 30ms")) {
            client.shutdownOutput();
            assertThat(backend.accept().readToEnd()).isEmpty();
            assertThat(client.isClosedByPeer()).isTrue();
        }
    }

    @Test
    void aResetOnOneSideEndsTheOther() throws Exception {
        try (RawSocket client = connect("terminationDelay: -1")) {
            RawSocket server = backend.accept().send("x");
            assertThat(client.read(1)).isEqualTo("x");
            server.socket().setSoLinger(true, 0);
            server.close();
            assertThat(client.isClosedByPeer()).isTrue();
            await().untilAsserted(
                            () -> assertThatThrownBy(() -> client.send("x")).isInstanceOf(UncheckedIOException.class));
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void whatAClientSentBeforeItWentStillArrives() throws Exception {
        CompletableFuture<List<InetAddress>> lookup = new CompletableFuture<>();
        gateway.close();
        gateway = TestGateway.start(new NameResolver(host -> lookup.join(), Duration.ofMinutes(1)));
        try (RawSocket client = connect("")) {
            client.send("last words").socket().setSoLinger(true, 0);
        }
        lookup.complete(List.of(InetAddress.getLoopbackAddress()));
        assertThat(backend.accept().readToEnd()).isEqualTo("last words");
    }

    @Test
    void anUnreachableServerClosesTheClient() {
        backend.close();
        try (RawSocket client = connect("")) {
            assertThat(client.isClosedByPeer()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStalledReaderHoldsTheWriterBackAndLosesNothing(boolean upload) throws Exception {
        byte[] block = new byte[1 << 20];
        new Random(1).nextBytes(block);
        int blocks = 96;
        AtomicInteger written = new AtomicInteger();
        try (RawSocket client = connect("")) {
            RawSocket server = backend.accept();
            RawSocket writer = upload ? client : server;
            CompletableFuture<Void> writing = CompletableFuture.runAsync(
                    () -> {
                        while (written.incrementAndGet() <= blocks) {
                            writer.send(block);
                        }
                        writer.shutdownOutput();
                    },
                    task -> new Thread(task).start());
            await().during(Duration.ofMillis(500)).until(() -> written.get() < blocks);
            InputStream reader = (upload ? server : client).input();
            for (int i = 0; i < blocks; i++) {
                assertThat(Arrays.mismatch(reader.readNBytes(block.length), block))
                        .isEqualTo(-1);
            }
            assertThat(reader.read()).isEqualTo(-1);
            writing.join();
        }
    }

    @Test
    void proxyProtocolVersion1NamesTheClient() throws Exception {
        try (RawSocket client = connect("proxyProtocol: {version: 1}")) {
            client.send("data").shutdownOutput();
            assertThat(backend.accept().readToEnd())
                    .isEqualTo(
                            "PROXY TCP4 127.0.0.1 127.0.0.1 %d %d\r\ndata",
                            client.socket().getLocalPort(), gateway.port());
        }
    }

    @Test
    void aTrustedHeaderIsPassedOnAsVersion2() throws Exception {
        restart("--entryPoints.web.proxyProtocol.trustedIPs=127.0.0.1");
        try (RawSocket client = connect("proxyProtocol: {}")) {
            client.send("PROXY TCP6 2001:db8::1 ::ffff:192.0.2.9 258 22\r\n");
            assertThat(HexFormat.of().formatHex(backend.accept().input().readNBytes(52)))
                    .isEqualTo("0d0a0d0a000d0a515549540a21210024" + "20010db8000000000000000000000001"
                            + "00000000000000000000ffffc0000209" + "01020016");
        }
    }

    @Test
    void aReloadKeepsOpenConnections() throws Exception {
        try (RawSocket client = connect("")) {
            RawSocket server = backend.accept();
            gateway.serve("{}");
            client.send("still here");
            assertThat(server.read(10)).isEqualTo("still here");
            assertThat(gateway.get("/").status()).isEqualTo(404);
        }
    }

    @Test
    void aDrainWaitsForOpenConnections() throws Exception {
        restart("--entryPoints.web.transport.lifeCycle.graceTimeOut=1m");
        int port = gateway.port();
        RawSocket client = connect("");
        RawSocket server = backend.accept();
        CompletableFuture<Void> closing = CompletableFuture.runAsync(gateway::close, task -> new Thread(task).start());
        await().untilAsserted(() ->
                assertThatThrownBy(() -> RawSocket.connect(port).close()).isInstanceOf(UncheckedIOException.class));
        server.send("bye");
        assertThat(client.read(3)).isEqualTo("bye");
        assertThat(closing).isNotDone();
        client.close();
        backend.close();
        closing.get(30, TimeUnit.SECONDS);
    }
}
