package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A connection that the gateway ends loses nothing that was in flight, and holds up nobody if there was nothing. */
class ConnectionDrainTest {
    @Test
    void anHttp2StreamInFlightFinishesAndLaterOnesAreNotServed() throws Exception {
        AtomicInteger served = new AtomicInteger();
        try (BareListener port = new BareListener((request, responder) -> {
                    served.incrementAndGet();
                    responder.respond(new Response(200, new Headers(), request.body()));
                });
                Http2Peer client = Http2Peer.client(port.connect())) {
            assertThat(client.request(1, false, "POST", "/").next().headers()).contains(":status: 200");
            CompletableFuture<Void> drained = port.drain();

            assertThat(client.next(Http2Peer.GOAWAY).payload()).isEqualTo("\0\0\0\1\0\0\0\0");
            client.request(3, true, "GET", "/").data(1, false, "late");
            assertThat(client.next(Http2Peer.DATA).payload()).isEqualTo("late");
            assertThat(drained).isNotDone();
            assertThat(client.data(1, true, "").next(Http2Peer.DATA).end()).isTrue();
            assertThat(client.socket().isClosedByPeer()).isTrue();
            drained.get(20, TimeUnit.SECONDS);
            assertThat(served).hasValue(1);
        }
    }

    @Test
    void whatAnHttp2ClientSendsWhileReadingItsLastResponseDoesNotDestroyIt() throws Exception {
        String content = "x".repeat(3_000_000);
        try (TestBackend backend = TestBackend.saying(content);
                TestGateway gateway = TestGateway.start("--entryPoints.web.transport.keepAliveMaxRequests=1")
                        .forwardTo(backend.url());
                Socket narrow = new Socket()) {
            // The end of the response is still with the gateway's kernel when its stream closes.
            narrow.setReceiveBufferSize(32 * 1024);
            narrow.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), gateway.port()));
            Http2Peer client = Http2Peer.client(new RawSocket(narrow)).request(1, true, "GET", "/");
            client.widen(0, content.length()).widen(1, content.length());

            StringBuilder received = new StringBuilder();
            Http2Peer.Frame frame;
            do {
                frame = client.next(Http2Peer.DATA);
                received.append(frame.payload());
                client.ping();
            } while (!frame.end());
            assertThat(received.length()).isEqualTo(content.length());
        }
    }

    @Test
    void anOldClientWhoseResponseOutlastsTheGraceLearnsOfItByAReset() throws Exception {
        try (TestBackend backend = TestBackend.manual()) {
            RawSocket client;
            try (TestGateway gateway = TestGateway.start().forwardTo(backend.url())) {
                client = gateway.connect().send("GET / HTTP/1.0\r\n\r\n");
                RawSocket server = backend.accept();
                server.readRequest();
                server.send("HTTP/1.1 200 OK\r\n\r\nhalf");
                client.readHead();
            }

            try (client) {
                assertThatThrownBy(client::readToEnd).hasCauseInstanceOf(SocketException.class);
            }
        }
    }

    @Test
    void aConnectionThatNeverBroughtARequestDoesNotUseUpTheGrace() throws Exception {
        try (BareListener port = new BareListener((request, responder) -> responder.respond(Response.empty(204)));
                RawSocket unused = port.connect().send("\r\n");
                RawSocket used = port.connect()) {
            assertThat(used.get("/").status()).isEqualTo(204);
            CompletableFuture<Void> drained = port.drain();

            assertThat(unused.isClosedByPeer()).isTrue();
            drained.get(20, TimeUnit.SECONDS);
        }
    }
}
