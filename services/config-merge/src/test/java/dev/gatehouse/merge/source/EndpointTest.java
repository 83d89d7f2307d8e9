package dev.gatehouse.merge.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointTest {
    @Test
    void readsAFoldedList() {
        assertThat(Endpoint.parseAll(" http://my_app:3001/api/v1?k=1, HTTPS://[::1]?q#f,\n  http://C\n"))
                .containsExactly(
                        new Endpoint(false, "my_app", 3001, "/api/v1?k=1", null),
                        new Endpoint(true, "[::1]", 443, "/?q", null),
                        new Endpoint(false, "c", 80, "/", null));
    }

    @Test
    void aUserAndPasswordBecomeAHeaderAndNeverShow() {
        Endpoint endpoint = Endpoint.parse("http://me:p@ss+%2C@host/secret?key=secret");
        assertThat(endpoint.authorization())
                .isEqualTo("Basic " + Base64.getEncoder().encodeToString("me:p@ss+,".getBytes(UTF_8)));
        assertThat(endpoint).hasToString("http://host:80");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://a/secret                   | expected 2 to 64 URLs
            http://a,ftp://me:secret@b        | entry 2 is not an http
            me:secret@a,http://b              | entry 1 is not an http
            http://a,http://me:secret/@b      | entry 2 is not an http
            http://[1:2]/secret,http://b      | entry 1 is not an http
            http://a:65536/secret,http://b    | entry 1 has a port outside
            http://me:100%secret@a,http://b   | entry 1 has a % in its user or password
            """)
    void aBadListIsNamedButNotRepeated(String list, String message) {
        assertThatThrownBy(() -> Endpoint.parseAll(list))
                .hasMessageStartingWith(message)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aRedirectKeepsThePasswordWithinItsOrigin() throws SourceException {
        Endpoint start = Endpoint.parse("https://me:pw@my_app/a/b?x");
        assertThat(start.follow("c?y")).isEqualTo(Endpoint.parse("https://me:pw@my_app/a/c?y"));
        assertThat(start.follow("?y")).isEqualTo(Endpoint.parse("https://me:pw@my_app/a/b?y"));
        assertThat(start.follow("//my_app:8443/c").authorization()).isNull();
        assertThat(start.follow("https://other/c").authorization()).isNull();
        assertThatThrownBy(() -> start.follow("http://my_app/")).hasMessageContaining("https to http");
        assertThatThrownBy(() -> start.follow("file:///c")).hasMessageContaining("not an HTTP URL");
    }
}
