package dev.gatehouse.gateway.service.sticky;

import static dev.gatehouse.gateway.service.Sites.answers;
import static dev.gatehouse.gateway.service.Sites.balancer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.service.Patient;
import dev.gatehouse.gateway.service.Sites;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Literal names, values and attributes are those that Traefik 3.7.15 sends. */
class StickyTest {
    private static final String VALUE_OF_A = "ca978112ca1bbdca";

    @AutoClose
    private final Patient a = new Patient("a");

    @AutoClose
    private final TestBackend b =
            TestBackend.scripted((request, connection) -> connection.respond(200, "b", "Set-Cookie: own=1"));

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    private String overServices(String cookie) {
        return Sites.of(
                "app: {weighted: {services: [{name: a}, {name: b}], sticky: {cookie: {" + cookie + "}}}}",
                balancer("a", "", a.backend()),
                balancer("b", "", b));
    }

    private static String cookies(Message response) {
        return response.values("Set-Cookie").stream()
                .map(each -> each.split(";")[0])
                .collect(Collectors.joining("; ", "Cookie: ", ""));
    }

    @Test
    void defaultNamesAndValuesAreTraefiks() {
        assertThat(CookieHashes.defaultName("st@file")).isEqualTo("_da847");
        assertThat(CookieHashes.value("http://127.0.0.1:44207")).isEqualTo("7cc0d18926642e99");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wrr", "p2c", "leasttime"})
    void aCookieKeepsItsServerAndIsNotSetAgain(String strategy) {
        gateway.serve(Sites.of(balancer("app", "sticky: {cookie: {}}, strategy: " + strategy, a.backend(), b)));
        Message first = gateway.get("/");
        String name = CookieHashes.defaultName("app@file");

        assertThat(first.header("Set-Cookie")).matches(name + "=[0-9a-f]{16}; Path=/");
        assertThat(answers(gateway, 10, cookies(first))).isEqualTo(first.body().repeat(10));
        assertThat(cookies(gateway.get("/", cookies(first)))).doesNotContain(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            secure: true, httpOnly: true, sameSite: none, maxAge: 5, path: /x, domain: .example.com | ; Path=/x; Domain=example.com; Max-Age=5; HttpOnly; Secure; SameSite=None
            maxAge: -1, path: ""                | ; Max-Age=0
            sameSite: Strict, domain: 192.0.2.1 | ; Path=/; Domain=192.0.2.1; SameSite=Strict
            """)
    void attributesFollowTheOptions(String options, String attributes) {
        assertThat(gateway.serve(overServices("name: k, " + options)).get("/").header("Set-Cookie"))
                .isEqualTo("k=" + VALUE_OF_A + attributes);
    }

    @Test
    void whatCannotStandInACookieIsLeftOutWithAWarning() {
        gateway.load(overServices("name: a b, path: \"/x;\\r\\ny\", domain: 'a; Secure'"));

        assertThat(gateway.problems()).hasSize(3);
        assertThat(gateway.get("/").header("Set-Cookie")).isEqualTo("a_b=" + VALUE_OF_A + "; Path=/xy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "af63bd4c8601b7be", "aa46beb093f6371d"})
    void valuesOfEarlierVersionsAreHonouredAndReplaced(String value) {
        gateway.serve(overServices("name: k"));

        assertThat(answers(gateway, 3, "Cookie: k=" + value)).isEqualTo("aaa");
        assertThat(gateway.get("/", "Cookie: k=" + value).header("Set-Cookie")).startsWith("k=" + VALUE_OF_A);
    }

    @Test
    void aClientWhoseServerIsDownOrUnknownGetsAnother() {
        gateway.serve(Sites.of(balancer(
                "app", "sticky: {cookie: {name: k}}, passiveHealthCheck: {failureWindow: 1h}", a.backend(), b)));
        a.answerRequestsWith(500);
        String cookie = cookies(gateway.get("/"));
        List<String> expected = List.of("k=" + CookieHashes.value(b.url()) + "; Path=/", "own=1");

        assertThat(gateway.get("/", cookie).values("Set-Cookie")).isEqualTo(expected);
        assertThat(gateway.get("/", "Cookie: k=unknown").values("Set-Cookie")).isEqualTo(expected);
    }

    @Test
    void eachLevelSetsAndReadsItsOwnCookie() {
        gateway.serve(Sites.of(
                "app: {weighted: {services: [{name: st}, {name: noop@internal}], sticky: {cookie: {name: outer}}}}",
                balancer("st", "sticky: {cookie: {}}", b, a.backend())));
        Message first = gateway.get("/");

        assertThat(cookies(first))
                .isEqualTo("Cookie: outer=56af4bde70a47ae7; _da847=" + CookieHashes.value(b.url()) + "; own=1");
        assertThat(answers(gateway, 4, cookies(first))).isEqualTo("bbbb");
    }

    @Test
    void hrwSetsNoCookieAndSaysSo() {
        gateway.load(Sites.of(balancer("app", "sticky: {cookie: {}}, strategy: hrw", a.backend())));

        assertThat(gateway.problems()).singleElement().asString().contains("sticky has no effect");
        assertThat(gateway.get("/").header("Set-Cookie")).isNull();
    }
}
