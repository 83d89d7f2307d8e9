package dev.gatehouse.gateway.middleware.headers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.middleware.Site;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomHeadersTest {
    @AutoClose
    private final Site site = new Site(Site.TRUSTING);

    @Test
    void requestHeadersAreReplacedOrRemoved() {
        site.use("headers: {customRequestHeaders: {x-team: crème, X-Debug: '', host: 'app.internal:81', X-Port: 443}}");

        Message request = site.forwarded("/", "X-Team: a", "X-Team: b", "X-Debug: 1", "Connection: X-Port");

        assertThat(request.headers())
                .contains("Host: app.internal:81", "X-Forwarded-Host: example.test", "X-Port: 443")
                .noneMatch(line -> line.startsWith("X-Debug"));
        assertThat(request.headers())
                .filteredOn(line -> line.startsWith("X-Team"))
                .containsExactly("X-Team: " + Headers.fromText("crème"));
    }

    @Test
    void responseHeadersAreReplacedOrRemovedAndStayOnOneLine() {
        site.use("headers: {customResponseHeaders: {x-note: \"a\\nSet-Cookie: b\\n\", server: ''}}");

        Message response = site.get("/", Site.SAY + "Server: old", Site.SAY + "X-Note: 1", Site.SAY + "X-Note: 2");

        assertThat(response.headers())
                .filteredOn(line -> !line.startsWith("Date"))
                .containsExactly("X-Note: a Set-Cookie: b", "Content-Length: 6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X-Forwarded-For: ""        |
            x-forwarded-for: ""        | 127.0.0.1
            X-Forwarded-For: 192.0.2.9 | 192.0.2.9, 127.0.0.1
            """)
    void forwardedForCanBeSetOrLeftOut(String edit, String received) {
        site.use("headers: {customRequestHeaders: {" + edit + "}}");

        assertThat(site.forwarded("/", "X-Forwarded-For: 192.0.2.1").header("X-Forwarded-For"))
                .isEqualTo(received);
    }

    @Test
    void theGatewaysOwnAnswersGetTheHeadersToo() {
        site.use("headers: {customResponseHeaders: {X-Note: a}}", "ipAllowList: {sourceRange: 192.0.2.1}");

        assertThat(site.get("/").headers()).contains("X-Note: a");
    }

    @Test
    void anUpgradeRequestIsEditedAndItsAnswerIsNot() {
        site.use("""
                headers: {customRequestHeaders: {X-Team: a}, customResponseHeaders: {Server: "", X-Note: b},
                  frameDeny: true, accessControlAllowOriginList: "*"}""");

        try (RawSocket client = site.gateway().connect()) {
            Message response = client.get("/", "Connection: Upgrade", "Upgrade: websocket", Site.SAY + "Server: old");

            assertThat(response.headers())
                    .containsExactlyInAnyOrder("Connection: Upgrade", "Upgrade: websocket", "Server: old");
            assertThat(site.backend().lastRequest().header("X-Team")).isEqualTo("a");
            assertThat(client.send("ping").read(4)).isEqualTo("ping");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            frameDeny: false                             | 404 | is disabled: headers turns nothing on
            customRequestHeaders: {"a b": c}             | 404 | customRequestHeaders.a b is not a valid header name
            customRequestHeaders: {Host: "http://a/"}    | 404 | customRequestHeaders.Host must be a host
            accessControlAllowOriginListRegex: ["*"]     | 404 | accessControlAllowOriginListRegex[0]: invalid regular
            customRequestHeaders: {Host: ""}             | 200 | customRequestHeaders.Host has no effect
            customResponseHeaders: {"a:": c}             | 200 | customResponseHeaders.a: is not a valid header name
            customResponseHeaders: {content-length: 1}   | 200 | customResponseHeaders.content-length has no effect
            customResponseHeaders: {X-A: 1, x-a: 2}      | 200 | customResponseHeaders.x-a is given twice
            hostsProxyHeaders: ["a b"]                   | 200 | hostsProxyHeaders[0] is not a valid header name
            sslProxyHeaders: {"a b": c}                  | 200 | sslProxyHeaders.a b is not a valid header name
            sslRedirect: true                            | 200 | sslRedirect is deprecated: it has no effect
            sslTemporaryRedirect: true                   | 200 | sslTemporaryRedirect is deprecated: it has no effect
            sslHost: a.test                              | 200 | sslHost is deprecated: it has no effect
            sslForceHost: true                           | 200 | sslForceHost is deprecated: it has no effect
            featurePolicy: a                             | 200 | featurePolicy is deprecated: it has no effect
            """)
    void doubtfulOptionsAreNamed(String options, int status, String message) {
        assertThat(site.load("headers: {" + options + "}"))
                .singleElement()
                .asString()
                .contains(message);
        assertThat(site.get("/").status()).isEqualTo(status);
    }
}
