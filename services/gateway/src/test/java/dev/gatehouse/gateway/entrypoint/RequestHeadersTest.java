package dev.gatehouse.gateway.entrypoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestHeadersTest {
    private static final List<String> OURS = List.of(
            "X-Forwarded-Host: shop.test",
            "X-Forwarded-Proto: http",
            "X-Forwarded-Port: 80",
            "X-Forwarded-Server: edge-1",
            "X-Real-Ip: 192.0.2.7");

    @ParameterizedTest
    @ValueSource(strings = {"", "forwardedHeaders: {trustedIPs: [192.0.2.8, '::/0']}"})
    void dropsWhatAnUntrustedPeerClaims(String options) {
        Passage passage = Passage.withHeaders(
                options,
                "X-Forwarded-For: 10.0.0.1",
                "x-forwarded-proto: https",
                "X-Forwarded-Host: evil.test",
                "X-Forwarded-Port: 1",
                "X-Forwarded-Server: evil",
                "X-Forwarded-Prefix: /p",
                "X-Forwarded-Uri: /u",
                "X-Forwarded-Method: PUT",
                "X-Forwarded-Tls-Client-Cert: c",
                "X-Forwarded-Tls-Client-Cert-Info: i",
                "X-Real-IP: 10.0.0.1",
                "X_Forwarded_For: 10.0.0.1",
                "X.Real~Ip: 10.0.0.1",
                "X-Forwarded-User: kept");

        assertOursAnd(passage, "X-Forwarded-User: kept");
        assertThat(passage.request().appendsForwardedFor()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"insecure: true", "trustedIPs: [192.0.2.0/24]"})
    void believesATrustedPeerAndFillsTheGaps(String trust) {
        Passage passage = Passage.withHeaders(
                "forwardedHeaders: {notAppendXForwardedFor: true, " + trust + "}",
                "X-Forwarded-For: 10.0.0.1",
                "X-Forwarded-For: 10.0.0.2, 10.0.0.3",
                "X-Forwarded-Proto: https",
                "X-Forwarded-Server: outer",
                "X-Forwarded-Host:",
                "X-Real-Ip: 10.0.0.1");

        assertThat(passage.fields())
                .containsExactlyInAnyOrder(
                        "X-Forwarded-For: 10.0.0.1, 10.0.0.2, 10.0.0.3",
                        "X-Forwarded-Proto: https",
                        "X-Forwarded-Port: 443",
                        "X-Forwarded-Server: edge-1",
                        "X-Forwarded-Host: shop.test",
                        "X-Real-Ip: 10.0.0.1");
        assertThat(passage.request().appendsForwardedFor()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "shop.test:81, false, none,      http,  81",
        "[::1],        true,  none,      https, 443",
        "shop.test:,   false, WebSocket, ws,    80",
        "[::1]:8443,   true,  websocket, wss,   8443"
    })
    void tellsProtocolAndPort(String host, boolean secure, String upgrade, String protocol, String port) {
        Passage passage =
                Passage.of("", Passage.request("GET", host, "/", secure, "Connection: Upgrade", "Upgrade: " + upgrade));

        assertThat(passage.fields())
                .contains("X-Forwarded-Host: " + host, "X-Forwarded-Proto: " + protocol, "X-Forwarded-Port: " + port);
    }

    @Test
    void namesNoHostIfTheClientNamedNone() {
        assertThat(Passage.of("", Passage.request("GET", "", "/", false)).fields())
                .containsExactlyElementsOf(OURS.subList(1, OURS.size()));
    }

    @Test
    void connectionRemovesTheClientsHeadersButNeverOurs() {
        assertOursAnd(Passage.withHeaders("", "Connection: Keep-Alive", "Keep-Alive: 5", "A: 1"), "A: 1");
        assertOursAnd(
                Passage.withHeaders("", "Connection: keep-alive", "Connection: x-REAL-ip,, a ,X-User", "A: 1", "B: 2"),
                "B: 2");
        assertOursAnd(
                Passage.withHeaders(
                        "forwardedHeaders: {insecure: true, connection: [X-Forwarded-For]}",
                        "Connection: x-forwarded-for",
                        "X-Forwarded-For: 10.0.0.1"),
                "X-Forwarded-For: 10.0.0.1");
    }

    @Test
    void connectionKeepsAnUpgradeAndTheHeadersThatAreLetThrough() {
        Passage passage = Passage.withHeaders(
                "forwardedHeaders: {connection: [x-hop]}",
                "Connection: X-HOP, upgrade, close",
                "Upgrade: first",
                "Upgrade: second",
                "X-Hop: 1");

        assertOursAnd(passage, "Connection: X-Hop,Upgrade", "Upgrade: first", "X-Hop: 1");
        assertOursAnd(Passage.withHeaders("", "Connection: upgrade"));
    }

    @Test
    void keepsOrDeletesAliases() {
        String[] fields = {"A_B: 1", "A.B: 2", "A-B2: 3"};

        assertOursAnd(Passage.withHeaders("", fields), fields);
        assertOursAnd(Passage.withHeaders("http: {underscoreHeadersStrategy: delete}", fields), "A.B: 2", "A-B2: 3");
        assertOursAnd(Passage.withHeaders("http: {aliasHeadersStrategy: delete}", fields), "A-B2: 3");
    }

    @ParameterizedTest
    @CsvSource({"alias,A_B,400", "alias,A.B,400", "alias,A-B2,204", "underscore,A_B,400", "underscore,A.B,204"})
    void rejectsAliases(String kind, String name, int status) {
        Passage passage = Passage.withHeaders("http: {" + kind + "HeadersStrategy: reject}", name + ": 1");

        assertThat(passage.response().status()).isEqualTo(status);
    }

    @Test
    void aBadTrustedAddressIsAnError() {
        assertThatThrownBy(() -> Passage.withHeaders("forwardedHeaders: {trustedIPs: [proxy.test]}"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("proxy.test");
    }

    private static void assertOursAnd(Passage passage, String... others) {
        List<String> expected = new ArrayList<>(OURS);
        expected.addAll(List.of(others));
        assertThat(passage.fields()).containsExactlyInAnyOrderElementsOf(expected);
    }
}
