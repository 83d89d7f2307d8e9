package dev.gatehouse.gateway.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProxyProtocolTest {
    private static final String V2 = "\r\n\r\n\0\r\nQUIT\n";

    @AutoClose
    private final TestBackend backend = TestBackend.saying("ok");

    private TestGateway trusting(String range) {
        return TestGateway.start("--entryPoints.web.proxyProtocol.trustedIPs=" + range)
                .forwardTo(backend.url());
    }

    private static String binary(String hex) {
        return V2 + new String(HexFormat.of().parseHex(hex.replace(" ", "")), ISO_8859_1);
    }

    static Stream<Arguments> headers() {
        return Stream.of(
                Arguments.of("PROXY TCP4 192.0.2.7 192.0.2.1 5000 80\r\n", "192.0.2.7"),
                Arguments.of("PROXY TCP6 2001:db8:0:0:0:0:0:7 2001:db8::1 5000 80\r\n", "2001:db8::7"),
                Arguments.of("PROXY UNKNOWN\r\n", "127.0.0.1"),
                Arguments.of(binary("21 11 0010 c0000207 c0000201 1388 0050 04000100"), "192.0.2.7"),
                Arguments.of(binary("21 21 0024 20010db8" + "00".repeat(11) + "07" + "00".repeat(20)), "2001:db8::7"),
                Arguments.of(binary("20 00 0000"), "127.0.0.1"),
                Arguments.of("", "127.0.0.1"));
    }

    @ParameterizedTest(name = "[{index}] {1}")
    @MethodSource("headers")
    void aTrustedPeerNamesTheClient(String header, String client) {
        try (TestGateway gateway = trusting("127.0.0.1");
                RawSocket peer = gateway.connect()) {
            header.chars().forEach(each -> peer.send(Character.toString(each)));
            peer.request("POST", "/", "a");

            assertThat(backend.lastRequest().header("X-Forwarded-For")).isEqualTo(client);
        }
    }

    @Test
    void anUntrustedPeerIsNotBelieved() {
        try (TestGateway gateway = trusting("192.0.2.0/24");
                RawSocket peer = gateway.connect()) {
            peer.send("PROXY TCP4 192.0.2.7 192.0.2.1 5000 80\r\n").get("/");

            assertThat(backend.lastRequest().header("X-Real-Ip")).isEqualTo("127.0.0.1");
        }
    }

    static Stream<String> malformed() {
        return Stream.of(
                "PROXY TCP4 ::1 ::1 1 1\r\n",
                "PROXY TCP4 192.0.2.7 192.0.2.1 70000 80\r\n",
                "PROXY TCP4 example.test 192.0.2.1 1 80\r\n",
                "PROXY " + "a".repeat(200),
                binary("21 11 0002 c000"),
                binary("31 11 0000"));
    }

    @ParameterizedTest(name = "[{index}]")
    @MethodSource("malformed")
    void aMalformedHeaderEndsTheConnection(String header) {
        try (TestGateway gateway = trusting("127.0.0.1");
                RawSocket peer = gateway.connect()) {
            assertThat(peer.send(header).isClosedByPeer()).isTrue();
        }
    }
}
