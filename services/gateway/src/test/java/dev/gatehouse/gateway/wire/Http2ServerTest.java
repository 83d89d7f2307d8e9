package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** HTTP/2 clients in front of an HTTP/1 server. */
class Http2ServerTest {
    private static final int PROTOCOL_ERROR = 1;
    private static final int INTERNAL_ERROR = 2;
    private static final int REFUSED_STREAM = 7;
    private static final int CANCEL = 8;
    private static final int ENHANCE_YOUR_CALM = 11;

    @AutoClose
    private final TestBackend backend = TestBackend.manual();

    @AutoClose
    private final TestGateway gateway =
            TestGateway.start("--entryPoints.web.http2.maxConcurrentStreams=2").forwardTo(backend.url());

    @AutoClose
    private final Http2Peer client = Http2Peer.client(gateway.connect());

    @Test
    void aRequestBecomesHttp1AndItsResponseComesBack() throws Exception {
        client.request(1, false, "POST", "/a?b", "cookie: a=1", "cookie: b=2", "x-name: v")
                .data(1, true, "hi");
        RawSocket server = backend.accept();
        Message request = server.readRequest();
        server.respond(200, "ok", "Connection: keep-alive", "X-Reply: r");

        assertThat(request.startLine()).isEqualTo("POST /a?b HTTP/1.1");
        assertThat(request.headers()).contains("Host: a", "Cookie: a=1; b=2", "X-Name: v");
        assertThat(request.body()).isEqualTo("hi");
        assertThat(client.next().headers()).contains(":status: 200", "x-reply: r", "content-length: 2");
        assertThat(client.next()).extracting("payload", "end").containsExactly("ok", true);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /, 'x-a: 1\r\nX-B: 2'",
        "GET, '/ HTTP/1.1\r\nX: ', 'x-a: 1'",
        "'GET /admin', /, 'x-a: 1'",
        "GET, http://b/, 'x-a: 1'",
        "GET, /, 'x a: 1'",
        "GET, /, 'transfer-encoding: chunked'",
        "GET, /, 'content-length: 5'"
    })
    void whatWouldReadDifferentlyAsHttp1IsRefused(String method, String path, String header) throws Exception {
        client.request(1, true, method, path, header);

        assertThat(client.next(Http2Peer.RST_STREAM).errorCode()).isEqualTo(PROTOCOL_ERROR);
        assertThat(backend.connectionsAccepted()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"abc", "abcdefgh"})
    void aBodyOfAnotherLengthThanDeclaredNeverArrivesWhole(String content) throws Exception {
        client.request(1, false, "POST", "/", "content-length: 5");
        RawSocket server = backend.accept();
        server.readHead();
        client.data(1, true, content);

        assertThat(client.next(Http2Peer.RST_STREAM).errorCode()).isEqualTo(PROTOCOL_ERROR);
        assertThat(server.readToEnd()).hasSizeLessThan(5);
    }

    @Test
    void aResetStreamFreesItsServerAndTheConnectionGoesOn() throws Exception {
        client.request(1, true, "GET", "/");
        RawSocket server = backend.accept();
        server.readRequest();
        client.reset(1, CANCEL).request(3, true, "GET", "/");

        assertThat(server.isClosedByPeer()).isTrue();
        backend.accept().respond(204, "");
        assertThat(client.next()).extracting("stream", "end").containsExactly(3, true);
    }

    @Test
    void aTruncatedResponseResetsItsStream() throws Exception {
        client.request(1, true, "GET", "/");
        RawSocket server = backend.accept();
        server.readRequest();
        server.send("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf").close();

        assertThat(client.next(Http2Peer.DATA)).extracting("payload", "end").containsExactly("half", false);
        assertThat(client.next(Http2Peer.RST_STREAM).errorCode()).isEqualTo(INTERNAL_ERROR);
    }

    @Test
    void streamsPastTheLimitAreRefused() throws Exception {
        client.request(1, true, "GET", "/").request(3, true, "GET", "/").request(5, true, "GET", "/");

        Http2Peer.Frame refusal = client.next(Http2Peer.RST_STREAM);
        assertThat(refusal.stream()).isEqualTo(5);
        assertThat(refusal.errorCode()).isEqualTo(REFUSED_STREAM);
    }

    @Test
    void aFloodOfResetsEndsTheConnection() throws Exception {
        for (int stream = 1; stream <= 2001; stream += 2) {
            client.request(stream, false, "POST", "/").reset(stream, CANCEL);
        }

        assertThat(client.next(Http2Peer.GOAWAY).errorCode()).isEqualTo(ENHANCE_YOUR_CALM);
    }

    @Test
    void anAnswerBeforeTheEndOfTheUploadStopsTheUploadWithoutAnError() throws Exception {
        client.request(1, false, "POST", "/");
        backend.accept().respond(403, "no");

        assertThat(client.next().headers()).contains(":status: 403");
        assertThat(client.next().payload()).isEqualTo("no");
        assertThat(client.next(Http2Peer.RST_STREAM).errorCode()).isZero();
    }

    @Test
    void anIdleConnectionIsSentAway() throws Exception {
        try (TestGateway brief = TestGateway.start("--entryPoints.web.transport.respondingTimeouts.idleTimeout=50ms");
                Http2Peer idle = Http2Peer.client(brief.connect())) {
            assertThat(idle.socket().readToEnd()).endsWith("\0\0\b\7" + "\0".repeat(13));
        }
    }
}
