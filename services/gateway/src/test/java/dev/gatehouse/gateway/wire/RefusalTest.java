package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that cannot be read in one way only never reach a server. */
class RefusalTest {
    private static final String POST = "POST / HTTP/1.1\r\nHost: a\r\n";

    @AutoClose
    private static final TestBackend BACKEND = TestBackend.saying("ok");

    @AutoClose
    private static final TestGateway GATEWAY =
            TestGateway.start("--entryPoints.web.http.maxHeaderBytes=20000").forwardTo(BACKEND.url());

    static Stream<Arguments> unreadable() {
        return Stream.of(
                Arguments.of(400, POST + "Content-Length: 3\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n"),
                Arguments.of(400, POST + "Content-Length: 1\r\nContent-Length: 2\r\n\r\nab"),
                Arguments.of(400, POST + "Content-Length: 1, 1\r\n\r\na"),
                Arguments.of(400, POST + "Content-Length: +1\r\n\r\na"),
                Arguments.of(400, POST + "Content-Length: 99999999999999999999\r\n\r\n"),
                Arguments.of(400, POST + "Content-Length : 1\r\n\r\na"),
                Arguments.of(400, "POST / HTTP/1.0\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n"),
                Arguments.of(501, POST + "Transfer-Encoding: gzip, chunked\r\n\r\n0\r\n\r\n"),
                Arguments.of(501, POST + "Transfer-Encoding: chunked\r\nTransfer-Encoding: chunked\r\n\r\n"),
                Arguments.of(400, POST + "X-A: 1\rX-B: 2\r\n\r\n"),
                Arguments.of(400, POST + "X-A: \0\r\n\r\n"),
                Arguments.of(400, POST + "Host: b\r\n\r\n"),
                Arguments.of(400, "GET / HTTP/1.1\r\n Host: a\r\n\r\n"),
                Arguments.of(400, "GET / HTTP/1.1\r\n\r\n"),
                Arguments.of(400, "GET / HTTP/1.1\r\nHost: a/b\r\n\r\n"),
                Arguments.of(400, "GET /a b HTTP/1.1\r\nHost: a\r\n\r\n"),
                Arguments.of(400, "GET /%zz HTTP/1.1\r\nHost: a\r\n\r\n"),
                Arguments.of(400, "GET a HTTP/1.1\r\nHost: a\r\n\r\n"),
                Arguments.of(400, "SSH-2.0-OpenSSH\r\n"),
                Arguments.of(505, "GET / HTTP/3.0\r\nHost: a\r\n\r\n"),
                Arguments.of(417, POST + "Expect: a-miracle\r\n\r\n"),
                Arguments.of(501, "CONNECT a:443 HTTP/1.1\r\nHost: a\r\n\r\nGET / HTTP/1.1\r\nHost: a\r\n\r\n"),
                Arguments.of(431, POST + "X-Big: " + "a".repeat(25_000) + "\r\n\r\n"),
                Arguments.of(431, POST + "A: b\r\n".repeat(1000) + "\r\n"));
    }

    @ParameterizedTest(name = "[{index}] {0}")
    @MethodSource("unreadable")
    void isRefusedAndItsConnectionClosed(int status, String request) {
        int before = BACKEND.requests().size();
        try (RawSocket client = GATEWAY.connect()) {
            assertThat(client.send(request).readResponse().status()).isEqualTo(status);
            assertThat(client.isClosedByPeer()).isTrue();
        }
        assertThat(BACKEND.requests()).hasSize(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1\na\n0\n\n", "1\r\nab\r\n0\r\n\r\n", "0x1\r\na\r\n", "1;a\nb\r\n", "-1\r\n", "\r\n"})
    void aMalformedChunkEndsTheConnection(String chunks) {
        int before = BACKEND.requests().size();
        try (RawSocket client = GATEWAY.connect()) {
            client.send(POST + "Transfer-Encoding: chunked\r\n\r\n" + chunks + "GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            assertThat(client.readResponse().status()).isEqualTo(500);
            assertThat(client.isClosedByPeer()).isTrue();
        }
        assertThat(BACKEND.requests()).hasSize(before);
    }

    @Test
    void aBadRequestLineIsReportedBeforeABadField() {
        try (RawSocket client = GATEWAY.connect()) {
            assertThat(client.send("GET / HTTP/3.0\r\nbad name: 1\r\n\r\n")
                            .readResponse()
                            .status())
                    .isEqualTo(505);
        }
    }

    @Test
    void theHostOfAnAbsoluteTargetOutranksTheHeader() {
        GATEWAY.get("http://user@real.test:81?q", "Host: other.test");

        assertThat(BACKEND.lastRequest().target()).isEqualTo("/?q");
        assertThat(BACKEND.lastRequest().values("Host")).containsExactly("real.test:81");
    }

    @Test
    void aBodyThatNobodyReadsIsNotTakenForTheNextRequest() {
        String smuggled = "GET /smuggled HTTP/1.1\r\nHost: a\r\n\r\n";
        try (RawSocket client = GATEWAY.connect()) {
            client.send("POST /a#b HTTP/1.1\r\nHost: a\r\nContent-Length: " + smuggled.length() + "\r\n\r\n");
            assertThat(client.readResponse().status()).isEqualTo(400);
            assertThat(client.send(smuggled).get("/next").body()).isEqualTo("ok");
        }
        assertThat(BACKEND.requests()).map(Message::target).contains("/next").doesNotContain("/smuggled");
    }
}
