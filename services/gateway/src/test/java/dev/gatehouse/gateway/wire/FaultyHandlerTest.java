package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.http.BodyCollector;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.upstream.Origin;
import dev.gatehouse.gateway.wire.client.NameResolver;
import dev.gatehouse.gateway.wire.client.PoolSettings;
import dev.gatehouse.gateway.wire.client.ServerPool;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a handler throws, and whenever, the client hears of it and the exchange completes once. */
class FaultyHandlerTest {
    private final AtomicInteger completions = new AtomicInteger();

    @AutoClose
    private final TestBackend backend = TestBackend.manual();

    private void count(Request request) {
        request.exchange().onComplete(completions::incrementAndGet);
    }

    private static void fault() {
        throw new IllegalStateException("a fault that the test asked for");
    }

    private void throwAtOnce(Request request, Responder responder) {
        count(request);
        fault();
    }

    private void throwAfterTheBody(Request request, Responder responder) {
        count(request);
        BodyCollector.collect(request.body(), whole -> fault(), cause -> fault());
    }

    @Test
    void aHandlerThatThrowsGives500AndTheConnectionGoesOn() throws Exception {
        try (BareListener port = new BareListener(this::throwAtOnce);
                RawSocket http1 = port.connect();
                Http2Peer http2 = Http2Peer.client(port.connect())) {
            for (int stream : List.of(1, 3)) {
                assertThat(http1.get("/").status()).isEqualTo(500);
                assertThat(http2.request(stream, true, "GET", "/")
                                .next(Http2Peer.HEADERS)
                                .headers())
                        .contains(":status: 500");
            }
            await().until(() -> completions.get() == 4);
        }
    }

    @Test
    void aReaderOfTheRequestThatThrowsGives500() throws Exception {
        try (BareListener port = new BareListener(this::throwAfterTheBody);
                RawSocket http1 = port.connect();
                Http2Peer http2 = Http2Peer.client(port.connect())) {
            http1.send("POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\n\r\n");
            http2.request(1, false, "POST", "/").data(1, true, "hi");

            assertThat(http1.readResponse().status()).isEqualTo(500);
            assertThat(http2.next().headers()).contains(":status: 500");
            await().until(() -> completions.get() == 2);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReaderOfTheResponseThatThrowsGives500(boolean http2) throws Exception {
        ServerPool pool = poolOf(http2 ? Origin.Scheme.H2C : Origin.Scheme.HTTP);
        try (BareListener port = new BareListener((request, responder) -> {
                    count(request);
                    pool.handle(
                            request,
                            response -> BodyCollector.collect(response.body(), whole -> fault(), cause -> fault()));
                });
                RawSocket client = port.connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            RawSocket server = backend.accept();
            if (http2) {
                Http2Peer peer = Http2Peer.server(server);
                int stream = peer.next().stream();
                peer.headers(stream, false, ":status: 200").data(stream, true, "hi");
            } else {
                server.readRequest();
                server.send("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\n\r\n");
            }

            assertThat(client.readResponse().status()).isEqualTo(500);
            await().until(() -> completions.get() == 1);
        }
    }

    @Test
    void aCompletionListenerThatThrowsStopsNeitherTheOthersNorTheConnection() throws Exception {
        try (BareListener port = new BareListener((request, responder) -> {
                    request.exchange().onComplete(FaultyHandlerTest::fault);
                    count(request);
                    responder.respond(Response.empty(204));
                });
                RawSocket client = port.connect()) {
            assertThat(client.get("/").status()).isEqualTo(204);
            await().until(() -> completions.get() == 1);
            assertThat(client.get("/").status()).isEqualTo(204);
        }
    }

    @Test
    void aCancelListenerThatThrowsStillFreesTheServer() throws Exception {
        ServerPool pool = poolOf(Origin.Scheme.HTTP);
        try (BareListener port = new BareListener((request, responder) -> {
                    request.exchange().onCancel(FaultyHandlerTest::fault);
                    count(request);
                    pool.handle(request, responder);
                });
                RawSocket client = port.connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            RawSocket server = backend.accept();
            server.readRequest();
            client.shutdownOutput();

            await().until(() -> completions.get() == 1);
            assertThat(server.isClosedByPeer()).isTrue();
        }
    }

    private ServerPool poolOf(Origin.Scheme scheme) {
        Duration never = Duration.ZERO;
        PoolSettings settings = new PoolSettings(
                (origin, protocols) -> {
                    throw new AssertionError("the server is plain");
                },
                false,
                1,
                new PoolSettings.Timeouts(never, never, never, never, never));
        return new ServerPool(new Origin(scheme, "127.0.0.1", backend.port()), settings, NameResolver.system());
    }
}
