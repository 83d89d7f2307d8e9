package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** HTTP/1 on both sides, with the test playing the client and the server. */
class Http1ExchangeTest {
    private static final String GET = "GET / HTTP/1.1\r\nHost: a\r\n\r\n";
    private static final String CHUNKED = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";

    @AutoClose
    private final TestBackend backend = TestBackend.manual();

    @AutoClose
    private final TestGateway gateway = TestGateway.start().forwardTo(backend.url());

    @AutoClose
    private final RawSocket client = gateway.connect();

    private RawSocket serverAfter(String request) throws InterruptedException {
        client.send(request);
        RawSocket server = backend.accept();
        server.readHead();
        return server;
    }

    @Test
    void hopByHopHeadersStopAtTheGatewayInBothDirections() throws Exception {
        client.send("POST /a?b=1 HTTP/1.1\r\nhost: a\r\nConnection: x-hop\r\nX-Hop: 1\r\nx-kept: \u00e9\r\n"
                + "TE: gzip, trailers\r\nProxy-Authorization: p\r\nContent-Length: 2\r\n\r\nhi");
        RawSocket server = backend.accept();
        Message request = server.readRequest();
        server.respond(201, "made", "Connection: x-own", "X-Own: 1", "Keep-Alive: 5", "set-cookie: a", "set-cookie: b");
        Message response = client.readResponse();

        assertThat(request.startLine()).isEqualTo("POST /a?b=1 HTTP/1.1");
        assertThat(request.body()).isEqualTo("hi");
        assertThat(request.headers())
                .contains("Host: a", "X-Kept: \u00e9", "Te: trailers", "X-Forwarded-For: 127.0.0.1")
                .noneMatch(line -> line.matches("(X-Hop|Connection|Proxy-Authorization):.*"));
        assertThat(response.startLine()).isEqualTo("HTTP/1.1 201 Created");
        assertThat(response.headers())
                .filteredOn(line -> !line.startsWith("Date: "))
                .containsExactly("Set-Cookie: a", "Set-Cookie: b", "Content-Length: 4");
        assertThat(response.header("Date")).matches("\\w{3}, \\d\\d \\w{3} \\d{4} \\d\\d:\\d\\d:\\d\\d GMT");
    }

    @Test
    void pipelinedRequestsAreAnsweredInOrderOverOneUpstreamConnection() throws Exception {
        client.send(
                "GET /1 HTTP/1.1\r\nHost: a\r\n\r\nHEAD /2 HTTP/1.1\r\nHost: a\r\n\r\nGET /3 HTTP/1.1\r\nHost: a\r\n\r\n");
        RawSocket server = backend.accept();
        server.respond(200, server.readRequest().target());
        server.readRequest();
        server.send("HTTP/1.1 200 OK\r\nContent-Length: 77\r\n\r\n");
        server.respond(200, server.readRequest().target());

        assertThat(client.readResponse().body()).isEqualTo("/1");
        assertThat(client.readHead().header("Content-Length")).isEqualTo("77");
        assertThat(client.readResponse().body()).isEqualTo("/3");
    }

    @Test
    void eachEventOfAStreamArrivesBeforeTheNextIsWritten() throws Exception {
        RawSocket server = serverAfter(GET).send(CHUNKED);
        assertThat(client.readHead().status()).isEqualTo(200);

        for (String event : new String[] {"data: 1\n\n", "data: 2\n\n"}) {
            server.send("9\r\n" + event + "\r\n");
            assertThat(client.readChunk()).isEqualTo(event);
        }
    }

    @Test
    void responseTrailersPassAndRequestTrailersDoNot() throws Exception {
        client.send(
                "POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n2;x=y\r\nhi\r\n0\r\nX-Real-Ip: 1\r\n\r\n");
        RawSocket server = backend.accept();
        Message request = server.readRequest();
        server.send(CHUNKED + "2\r\nok\r\n0\r\nX-Sum: 5\r\n\r\n");

        assertThat(request.body()).isEqualTo("hi");
        assertThat(request.trailers()).isEmpty();
        assertThat(client.readResponse().trailers()).containsExactly("X-Sum: 5");
    }

    @Test
    void informationalResponsesComeFirst() throws Exception {
        RawSocket server = serverAfter(GET).send("HTTP/1.1 103 Early Hints\r\nLink: </a.css>\r\n\r\n");
        assertThat(client.readResponse().header("Link")).isEqualTo("</a.css>");

        server.respond(200, "page");
        assertThat(client.readResponse().body()).isEqualTo("page");
    }

    @Test
    void theServerDecidesWhetherTheBodyIsSent() throws Exception {
        String expecting = "PUT / HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n";
        RawSocket server = serverAfter(expecting).send("HTTP/1.1 100 Continue\r\n\r\n");
        assertThat(client.readResponse().status()).isEqualTo(100);
        client.send("hi");
        assertThat(server.read(2)).isEqualTo("hi");
        server.respond(200, "");
        assertThat(client.readResponse().status()).isEqualTo(200);

        serverAfter(expecting).respond(413, "");
        Message refusal = client.readResponse();
        assertThat(refusal.status()).isEqualTo(413);
        assertThat(refusal.header("Connection")).isEqualTo("close");
    }

    @Test
    void aServerThatIgnoresExpectStillGetsTheBody() throws Exception {
        RawSocket server =
                serverAfter("POST / HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n");

        assertThat(client.readResponse().status()).isEqualTo(100);
        client.send("hi");
        assertThat(server.read(2)).isEqualTo("hi");
    }

    @Test
    void anOldClientGetsAStreamThatEndsWithTheConnection() throws Exception {
        RawSocket server = serverAfter("GET / HTTP/1.0\r\n\r\n").send(CHUNKED + "1\r\na\r\n");
        Message head = client.readHead();
        assertThat(client.read(1)).isEqualTo("a");
        server.send("1\r\nb\r\n0\r\n\r\n");

        assertThat(head.startLine()).isEqualTo("HTTP/1.0 200 OK");
        assertThat(client.readToEnd()).isEqualTo("b");
    }

    @Test
    void aResponseThatEndsWithItsConnectionIsChunked() throws Exception {
        serverAfter(GET).send("HTTP/1.0 200 OK\r\n\r\nall of it").close();

        assertThat(client.readResponse().body()).isEqualTo("all of it");
    }

    @Test
    void aTruncatedResponseIsNeverPresentedAsWhole() throws Exception {
        serverAfter(GET).send(CHUNKED + "4\r\nhalf\r\n").close();

        client.readHead();
        assertThat(client.readToEnd()).isEqualTo("4\r\nhalf\r\n");
    }

    @Test
    void anOldClientLearnsOfTruncationByAReset() throws Exception {
        RawSocket server = serverAfter("GET / HTTP/1.0\r\n\r\n").send(CHUNKED + "4\r\nhalf\r\n");
        client.readHead();
        server.close();

        assertThatThrownBy(client::readToEnd)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("reset");
    }

    @Test
    void aClientThatLeavesFreesTheServer() throws Exception {
        RawSocket server = serverAfter(GET);
        client.close();

        assertThat(server.isClosedByPeer()).isTrue();
    }

    @Test
    void aClientThatLeavesInsideAStreamFreesTheServer() throws Exception {
        RawSocket server = serverAfter(GET).send(CHUNKED);
        client.readHead();
        client.close();

        assertThat(server.isClosedByPeer()).isTrue();
    }

    @Test
    void aClientThatStopsSendingGets499() throws Exception {
        serverAfter(GET);
        client.shutdownOutput();

        assertThat(client.readResponse().status()).isEqualTo(499);
    }

    @Test
    void aTruncatedUploadIsNeverPresentedAsWhole() throws Exception {
        RawSocket server = serverAfter("POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n");
        assertThat(server.readChunk()).isEqualTo("a");
        client.close();

        assertThat(server.readToEnd()).isEmpty();
    }

    @Test
    void anUpgradeCarriesBytesBothWaysAndEachDirectionEndsByItself() throws Exception {
        client.send("GET / HTTP/1.1\r\nHost: a\r\nConnection: keep-alive, Upgrade\r\nUpgrade: websocket\r\n"
                + "sec-websocket-key: k\r\n\r\nearly");
        RawSocket server = backend.accept();
        assertThat(server.readHead().headers()).contains("Connection: Upgrade", "Sec-WebSocket-Key: k");
        server.send("HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\nhello");

        assertThat(client.readHead().headers()).containsExactly("Connection: Upgrade", "Upgrade: websocket");
        assertThat(client.read(5)).isEqualTo("hello");
        client.send(" late").shutdownOutput();
        assertThat(server.readToEnd()).isEqualTo("early late");
        server.send("bye").close();
        assertThat(client.readToEnd()).isEqualTo("bye");
    }

    @Test
    void aSwitchThatWasNotAskedForIsRefused() throws Exception {
        RawSocket server = serverAfter(GET).send("HTTP/1.1 101 Switching\r\nConnection: Upgrade\r\nUpgrade: x\r\n\r\n");

        assertThat(client.readResponse().status()).isEqualTo(500);
        assertThat(server.isClosedByPeer()).isTrue();
    }

    @Test
    void anUpgradeToH2cIsServedAsAnOrdinaryRequest() throws Exception {
        client.send("GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\n"
                + "HTTP2-Settings: AAMAAABk\r\n\r\n");

        assertThat(backend.accept().readHead().headers()).noneMatch(line -> line.matches("(?i)(upgrade|http2-).*"));
    }

    @Test
    void bytesBeyondAResponseCondemnTheConnection() throws Exception {
        RawSocket server = serverAfter(GET)
                .send("HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\naHTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\nb");

        assertThat(client.readResponse().body()).isEqualTo("a");
        assertThat(server.isClosedByPeer()).isTrue();
        serverAfter(GET).respond(200, "c");
        assertThat(client.readResponse().body()).isEqualTo("c");
    }
}
