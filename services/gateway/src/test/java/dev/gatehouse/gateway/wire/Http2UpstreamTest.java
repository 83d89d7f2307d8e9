package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An h2c server behind the gateway, as gRPC has it. */
class Http2UpstreamTest {
    private static final int REFUSED_STREAM = 7;
    private static final int CANCEL = 8;

    /** The gateway's streams on a new connection. Netty keeps stream 1 for upgrades. */
    private static final int FIRST = 3;

    private static final int SECOND = 5;

    @AutoClose
    private final TestBackend backend = TestBackend.manual();

    @AutoClose
    private final TestGateway gateway = TestGateway.start().forwardTo("h2c://127.0.0.1:" + backend.port());

    @AutoClose
    private final Http2Peer client = Http2Peer.client(gateway.connect());

    private Http2Peer server() throws InterruptedException {
        return Http2Peer.server(backend.accept());
    }

    @Test
    void messagesFlowBothWaysAtOnceAndTrailersEndTheCall() throws Exception {
        client.request(1, false, "POST", "/echo.Echo/Chat", "content-type: application/grpc", "te: trailers");
        Http2Peer server = server();
        assertThat(server.next().headers()).contains(":path: /echo.Echo/Chat", ":authority: a", "te: trailers");
        server.headers(FIRST, false, ":status: 200");
        assertThat(client.next().headers()).contains(":status: 200");

        for (String message : List.of("one", "two")) {
            client.data(1, false, message);
            server.data(FIRST, false, server.next().payload() + "!");
            assertThat(client.next().payload()).isEqualTo(message + "!");
        }
        client.data(1, true, "");
        assertThat(server.next().end()).isTrue();
        server.headers(FIRST, true, "grpc-status: 0");

        assertThat(client.next()).extracting("headers", "end").containsExactly(List.of("grpc-status: 0"), true);
    }

    @Test
    void anAnswerOfHeadersAloneStaysOneFrame() throws Exception {
        client.request(1, false, "POST", "/");
        Http2Peer server = server();
        server.headers(server.next().stream(), true, ":status: 200", "grpc-status: 12");

        Http2Peer.Frame answer = client.next();
        assertThat(answer.headers()).contains("grpc-status: 12");
        assertThat(answer.end()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"GET, 200, 500", "HEAD, 200, 200", "GET, 304, 304"})
    void headersAloneThatDeclareContentAreWholeOnlyWhereNoneIsDue(String method, int sent, int passed)
            throws Exception {
        client.request(1, true, method, "/");
        Http2Peer server = server();
        server.headers(server.next().stream(), true, ":status: " + sent, "content-length: 9");

        assertThat(client.next().headers()).contains(":status: " + passed);
    }

    @ParameterizedTest
    @CsvSource({"GET, " + Http2Peer.RST_STREAM, "HEAD, " + Http2Peer.HEADERS})
    void aStreamThatEndsBeforeAnyOfItsDeclaredContentIsWholeOnlyForHead(String method, int lastFrame) throws Exception {
        client.request(1, true, method, "/");
        Http2Peer server = server();
        server.headers(server.next().stream(), false, ":status: 200", "content-length: 9")
                .data(FIRST, true, "");

        Http2Peer.Frame head = client.next();
        assertThat(head.headers()).contains("content-length: 9");
        assertThat((head.end() ? head : client.next()).type()).isEqualTo(lastFrame);
    }

    @Test
    void callsShareOneConnectionAndACancelledOneIsCancelledAtTheServer() throws Exception {
        client.request(1, true, "GET", "/a").request(3, true, "GET", "/b");
        Http2Peer server = server();
        assertThat(server.next().headers()).contains(":path: /a");
        assertThat(server.next().headers()).contains(":path: /b");
        client.reset(1, CANCEL);

        assertThat(server.next(Http2Peer.RST_STREAM).errorCode()).isEqualTo(CANCEL);
        server.headers(SECOND, true, ":status: 204");
        assertThat(client.next().stream()).isEqualTo(3);
        assertThat(backend.connectionsAccepted()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"goaway", "refused", "closed"})
    void aRequestThatMeetsADyingConnectionGoesToANewOne(String how) throws Exception {
        client.request(1, true, "GET", "/");
        Http2Peer dying = server();
        dying.headers(dying.next().stream(), true, ":status: 204");
        client.next();
        client.request(3, true, "GET", "/again");
        dying.next();
        switch (how) {
            case "goaway" -> dying.goAway(FIRST);
            case "refused" -> dying.reset(SECOND, REFUSED_STREAM);
            default -> dying.close();
        }

        Http2Peer fresh = server();
        assertThat(fresh.next().headers()).contains(":path: /again");
        fresh.headers(FIRST, true, ":status: 202");
        assertThat(client.next().headers()).contains(":status: 202");
    }

    @Test
    void anHttp1ClientGetsTrailersAndA103() throws Exception {
        try (RawSocket old = gateway.connect()) {
            old.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            Http2Peer server = server();
            server.next();
            server.headers(FIRST, false, ":status: 103").headers(FIRST, false, ":status: 200");
            server.data(FIRST, false, "hi").headers(FIRST, true, "x-sum: 2");

            assertThat(old.readResponse().status()).isEqualTo(103);
            assertThat(old.readResponse()).extracting("body", "trailers").containsExactly("hi", List.of("X-Sum: 2"));
        }
    }

    @Test
    void aServerThatDoesNotAnswerPingsLosesItsConnection() throws Exception {
        gateway.serve("""
                http:
                  routers: {all: {rule: "PathPrefix(`/`)", service: app}}
                  services: {app: {loadBalancer: {serversTransport: own, servers: [{url: "h2c://127.0.0.1:%d"}]}}}
                  serversTransports: {own: {forwardingTimeouts: {readIdleTimeout: 200ms, pingTimeout: 50ms}}}
                """, backend.port());
        client.request(1, true, "GET", "/");

        assertThat(server().next(Http2Peer.PING).end()).isFalse();
        assertThat(client.next().headers()).contains(":status: 502");
    }

    @Test
    void aServerThatSpeaksOnlyHttp1Gives502() throws Exception {
        client.request(1, true, "GET", "/");
        backend.accept().respond(400, "what is PRI?");

        assertThat(client.next().headers()).contains(":status: 502");
    }
}
