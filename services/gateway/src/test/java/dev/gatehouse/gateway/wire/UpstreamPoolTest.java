package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.wire.client.NameResolver;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpstreamPoolTest {
    private static final String WITH_TRANSPORT = """
            http:
              routers:
                all: {rule: "PathPrefix(`/`)", service: app}
              services:
                app: {loadBalancer: {serversTransport: own, servers: [{url: "%s"}]}}
              serversTransports:
                own: %s
            """;

    @AutoClose
    private final TestBackend backend = TestBackend.manual();

    @AutoClose
    private final TestGateway gateway = TestGateway.start().forwardTo(backend.url());

    @AutoClose
    private final RawSocket client = gateway.connect();

    private RawSocket pooledConnection(String headers) throws InterruptedException {
        client.send("GET /first HTTP/1.1\r\nHost: a\r\n" + headers + "\r\n");
        RawSocket server = backend.accept();
        server.readRequest();
        server.respond(200, "");
        client.readResponse();
        return server;
    }

    @ParameterizedTest
    @CsvSource({"GET, X-Any", "DELETE, X-Any", "PUT, X-Any", "POST, Idempotency-Key"})
    void aStaleConnectionDoesNotCostAnIdempotentRequest(String method, String header) throws Exception {
        RawSocket stale = pooledConnection("");
        client.send(method + " / HTTP/1.1\r\nHost: a\r\n" + header + ": 1\r\nContent-Length: 4\r\n\r\n");
        client.send("body");
        stale.readRequest();
        stale.close();

        RawSocket fresh = backend.accept();
        assertThat(fresh.readRequest().body()).isEqualTo("body");
        fresh.respond(200, "again");
        assertThat(client.readResponse().body()).isEqualTo("again");
    }

    @Test
    void anIdleTimeoutAnnouncedWith408CountsAsStale() throws Exception {
        RawSocket stale = pooledConnection("");
        client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
        stale.readRequest();
        stale.respond(408, "", "Connection: close");

        backend.accept().respond(200, "again");
        assertThat(client.readResponse().body()).isEqualTo("again");
    }

    @Test
    void anIdempotentRequestTooLargeToRepeatAvoidsPooledConnections() throws Exception {
        pooledConnection("");
        client.send("PUT /large HTTP/1.1\r\nHost: a\r\nContent-Length: 1000000\r\n\r\n");

        assertThat(backend.accept().readHead().target()).isEqualTo("/large");
    }

    @Test
    void aPostIsNeverSentTwice() throws Exception {
        RawSocket stale = pooledConnection("");
        client.send("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 1\r\n\r\na");
        stale.readRequest();
        stale.close();

        assertThat(client.readResponse().body()).isEqualTo("Bad Gateway");
        assertThat(backend.connectionsAccepted()).isEqualTo(1);
    }

    @Test
    void aConnectionThatOneClientLoggedInNeverServesAnother() throws Exception {
        RawSocket loggedIn = pooledConnection("Authorization: NTLM abc\r\n");
        // One client more than there are event loops, so that one shares the first client's pool.
        for (int i = 0; i <= Runtime.getRuntime().availableProcessors(); i++) {
            try (RawSocket other = gateway.connect()) {
                other.send("GET /other HTTP/1.1\r\nHost: a\r\n\r\n");
                assertThat(backend.accept().readRequest().target()).isEqualTo("/other");
            }
        }
        client.send("GET /mine HTTP/1.1\r\nHost: a\r\n\r\n");

        assertThat(loggedIn.readRequest().target()).isEqualTo("/mine");
    }

    @Test
    void anAnswerGivenBeforeTheUploadEndsReachesTheClient() throws Exception {
        client.send("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 100000000\r\n\r\n");
        CompletableFuture.runAsync(() -> client.send(new byte[8_000_000]));
        RawSocket server = backend.accept();
        server.readHead();
        server.read(100_000);
        server.respond(413, "too large", "Connection: close");
        server.close();

        assertThat(client.readResponse().body()).isEqualTo("too large");
    }

    @ParameterizedTest
    @CsvSource({
        "'', 502",
        "'HTTP/1.1 200 OK\r\nContent-', 500",
        "'220 mail ready\r\n', 500",
        "'HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab', 500",
        "'HTTP/1.1 200 OK\r\nTransfer-Encoding: gzip\r\n\r\n', 500"
    })
    void aServerThatGivesNoProperResponse(String bytes, int status) throws Exception {
        client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
        RawSocket server = backend.accept();
        server.readRequest();
        server.send(bytes).close();

        assertThat(client.readResponse().status()).isEqualTo(status);
    }

    @Test
    void aRefusedConnectionGives502() {
        gateway.forwardTo("http://127.0.0.1:1");

        assertThat(client.get("/").startLine()).isEqualTo("HTTP/1.1 502 Bad Gateway");
    }

    @Test
    void responseHeaderTimeoutGives504AndFreesTheServer() throws Exception {
        gateway.serve(WITH_TRANSPORT, backend.url(), "{forwardingTimeouts: {responseHeaderTimeout: 50ms}}");

        assertThat(client.get("/").body()).isEqualTo("Gateway Timeout");
        assertThat(backend.accept().readToEnd()).startsWith("GET /");
    }

    @Test
    void dialTimeoutCoversTheLookup() {
        CompletableFuture<List<InetAddress>> never = new CompletableFuture<>();
        try (TestGateway slow = TestGateway.start(new NameResolver(host -> never.join(), Duration.ZERO))) {
            slow.serve(WITH_TRANSPORT, "http://app.test", "{forwardingTimeouts: {dialTimeout: 50ms}}");

            assertThat(slow.get("/").status()).isEqualTo(504);
            never.cancel(false);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{forwardingTimeouts: {idleConnTimeout: 50ms}}", "{maxIdleConnsPerHost: -1}"})
    void idleConnectionsAreClosedAsConfigured(String transport) throws Exception {
        gateway.serve(WITH_TRANSPORT, backend.url(), transport);

        assertThat(pooledConnection("").isClosedByPeer()).isTrue();
    }

    @Test
    void aBusyConnectionFollowsItsNameToANewAddress() throws Exception {
        InetAddress second = InetAddress.getByName("127.0.0.2");
        AtomicReference<List<InetAddress>> answer = new AtomicReference<>(List.of());
        NameResolver resolver = new NameResolver(host -> answer.get(), Duration.ofMillis(20));
        try (TestBackend old = TestBackend.saying("old");
                TestBackend moved = new TestBackend(
                        new ServerSocket(old.port(), 8, second), (request, server) -> server.respond(200, "new"));
                TestGateway named = TestGateway.start(resolver).forwardTo("http://my_app:" + old.port());
                RawSocket user = named.connect()) {
            assertThat(user.get("/").status()).isEqualTo(502);

            // The first address refuses, and the next is tried.
            answer.set(List.of(InetAddress.getByName("127.0.0.3"), InetAddress.getLoopbackAddress()));
            await().until(() -> user.get("/").body().equals("old"));

            answer.set(List.of(second));
            await().until(() -> user.get("/").body().equals("new"));
            await().until(() -> old.connectionsOpen() == 0);
            assertThat(moved.connectionsOpen()).isEqualTo(1);
        }
    }
}
