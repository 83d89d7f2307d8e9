package dev.gatehouse.gateway.entrypoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestTargetTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            ''                          -> /public/../admin//x    -> /admin/x
            ''                          -> /public/%2e%2E/admin   -> /admin
            ''                          -> /public/..%2fadmin     -> /public/..%2Fadmin
            ''                          -> /public/..%2fadmin|    -> /admin%7C
            ''                          -> /a?x=1;y=/../%zz#      -> /a?x=1;y=/../%zz#
            ''                          -> /a?                    -> /a?
            ''                          -> ?x                     -> /?x
            ''                          -> *                      -> *
            sanitizePath: false         -> //a/%2e%2e/%7e         -> //a/../~
            encodeQuerySemicolons: true -> /a;b?x=1;y             -> /a;b?x=1%3By
            """)
    void givesTheTargetOneSpelling(String http, String sent, String routed) {
        Passage passage = send(http, "GET", sent);

        assertThat(passage.response().status()).isEqualTo(Passage.ROUTED);
        assertThat(passage.request().target()).isEqualTo(routed);
    }

    @ParameterizedTest
    @CsvSource({"GET,/a#b,400", "GET,/a#/../b,400", "GET,http:a,400", "GET,*?a,400", "OPTIONS,/,204"})
    void refusesWhatIsNoPath(String method, String target, int status) {
        assertThat(send("", method, target).response().status()).isEqualTo(status);
    }

    @Test
    void refusesATunnelAndEndsItsConnection() {
        Passage passage = send("", "CONNECT", "");

        assertThat(passage.response().status()).isEqualTo(501);
        assertThat(passage.response().headers().get("Connection")).isEqualTo("close");
    }

    @ParameterizedTest
    @CsvSource({
        "Slash,%2f",
        "BackSlash,%5c",
        "NullCharacter,%00",
        "Semicolon,%3b",
        "Percent,%25",
        "QuestionMark,%3f",
        "Hash,%23"
    })
    void refusesOnlyTheEscapeThatIsNotAllowed(String character, String denied) {
        String http = "encodedCharacters: {allowEncoded" + character + ": false}";

        for (String escape : List.of("%2f", "%5c", "%00", "%3b", "%25", "%3f", "%23")) {
            assertThat(send(http, "GET", "/a%20" + escape).response().status())
                    .isEqualTo(escape.equals(denied) ? 400 : Passage.ROUTED);
        }
        assertThat(send(http, "GET", "/a?" + denied).response().status()).isEqualTo(Passage.ROUTED);
        assertThat(send("", "GET", "/a" + denied).response().status()).isEqualTo(Passage.ROUTED);
    }

    private static Passage send(String http, String method, String target) {
        return Passage.of("http: {" + http + "}", Passage.request(method, "shop.test", target, false));
    }
}
