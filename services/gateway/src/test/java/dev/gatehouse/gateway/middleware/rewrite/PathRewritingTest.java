package dev.gatehouse.gateway.middleware.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.middleware.Site;
import dev.gatehouse.gateway.testkit.Message;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathRewritingTest {
    @AutoClose
    private final Site site = new Site();

    @ParameterizedTest
    @CsvSource({
        "/v1, /?q=1, /v1/?q=1",
        "v1, /a%2Fb, /v1/a%2Fb",
        "/v1/, /a, /v1//a",
        "/café 100%, /a, /caf%C3%A9%20100%25/a",
        "/my app, /..%2F..%2Fsecret, /my%20app/..%2F..%2Fsecret"
    })
    void addPrefixEncodesItsPrefixAndLeavesTheRest(String prefix, String sent, String received) {
        site.use("addPrefix: {prefix: '" + prefix + "'}");

        assertThat(site.forwarded(sent).target()).isEqualTo(received);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /app/a?q,          /a?q,    /app
            /app?q,            /?q,     /app
            /apple,            /le,     /app
            /app/admin/a,      /admin/a, /app
            /docs/a,           /a,      /docs/
            /docs,             /docs,
            /app/a%2Fb,        /a%2Fb,  /app
            /app/%2F,          /%2F,    /app
            /app%2Fa,          /a,      /app
            /docs%2Fa%2Fb,     /a%2Fb,  /docs/
            /%61pp/a,          /a,      /app
            /caf%C3%A9%20x/%3F, /%3F,   /café x
            """)
    void bothStripKindsCutTheFirstPrefixThatFits(String sent, String received, String prefix) {
        for (String kind : List.of("stripPrefix: {prefixes", "stripPrefixRegex: {regex")) {
            site.use(kind + ": [/app, /app/admin, /docs/, /café x]}");

            Message request = site.forwarded(sent, "X-Forwarded-Prefix: /forged");

            assertThat(request.target()).isEqualTo(received);
            assertThat(request.values("X-Forwarded-Prefix"))
                    .isEqualTo(prefix == null ? List.of() : List.of(Headers.fromText(prefix)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stripPrefix: {prefixes: /app}                            | /app../secret
            stripPrefix: {prefixes: /app}                            | /app./a
            stripPrefix: {prefixes: /app}                            | /app%2E%2E
            stripPrefix: {prefixes: /app}                            | /app%2F..%2Fsecret
            stripPrefixRegex: {regex: ["/v[0-9]+"]}                  | /v1../secret
            replacePathRegex: {regex: "^/app(.*)", replacement: /a/$1} | /app../secret
            replacePathRegex: {regex: "^/app(.*)", replacement: /a/$1} | /app/doubled
            replacePathRegex: {regex: "^/app(.*)", replacement: $1}  | /app..
            replacePathRegex: {regex: "25", replacement: ""}         | /a/%252E%252E/secret
            """)
    void aRewriteThatLeavesADotSegmentIsRefused(String middleware, String sent) {
        Message response = site.use(middleware).get(sent);

        assertThat(response.status()).isEqualTo(400);
        assertThat(response.body()).isEqualTo("Bad Request\n");
        assertThat(site.backend().requests()).isEmpty();
    }

    @Test
    void eachStripAddsItsPrefix() {
        site.use("stripPrefix: {prefixes: /a}", "stripPrefixRegex: {regex: ['x*', '/[0-9]+']}");

        assertThat(site.forwarded("/a/12/b").values("X-Forwarded-Prefix")).containsExactly("/a", "/12");
        assertThat(site.forwarded("/a/b/12").target()).isEqualTo("/b/12");
    }

    @Test
    void aStrippedPrefixCannotWriteHeaders() {
        site.use("stripPrefixRegex: {regex: ['^/[^/]+']}");

        Message request = site.forwarded("/a%0D%0AX-Admin:%201%20/b");

        assertThat(request.headers()).contains("X-Forwarded-Prefix: /a  X-Admin: 1");
        assertThat(request.header("X-Admin")).isNull();
    }

    @Test
    void forceSlashShowsOnlyToALaterMiddleware() {
        site.use("stripPrefix: {prefixes: /old}", "addPrefix: {prefix: /new}");
        assertThat(site.forwarded("/old").target()).isEqualTo("/new");

        assertThat(site.load("stripPrefix: {prefixes: /old, forceSlash: true}", "addPrefix: {prefix: /new}"))
                .singleElement()
                .asString()
                .contains("warning", "stripPrefix.forceSlash is deprecated");
        assertThat(site.forwarded("/old").target()).isEqualTo("/new/");
    }

    @ParameterizedTest
    @CsvSource({"/fixed, /fixed?q", "/a%2fb, /a%2fb?q", "/é?, /%C3%A9%3F?q", "bare, /bare?q", "'', /?q"})
    void replacePathKeepsTheQueryAndNamesTheOldPath(String path, String received) {
        Message request = site.use("replacePath: {path: '" + path + "'}").forwarded("/old%20one?q");

        assertThat(request.target()).isEqualTo(received);
        assertThat(request.values("X-Replaced-Path")).containsExactly("/old%20one");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^/u/(\\w+)/(.*)     | /${2}/by/$1 | /u/ada/a%2Fb?q | /a%2Fb/by/ada?q | /u/ada/a%2Fb
            ^/(?P<all>a%20b)    | /x/$all     | /a%20b         | /x/a%20b        | /a%20b
            -                   | _           | /a-b-c         | /a_b_c          | /a-b-c
            ^/api/(.*)          | $1          | /api/a         | /a              | /api/a
            ^/api(.*)           | $1          | /api           | /               | /api
            ^/api(.*)           | $1          | /other         | /other          |
            """)
    void replacePathRegexWorksOnTheEncodedPath(
            String regex, String replacement, String sent, String received, String replaced) {
        site.use("replacePathRegex: {regex: ' %s', replacement: '%s '}".formatted(regex, replacement));

        Message request = site.forwarded(sent);

        assertThat(request.target()).isEqualTo(received);
        assertThat(request.header("X-Replaced-Path")).isEqualTo(replaced);
    }

    @Test
    void aReplacementThatSplitsAnEscapeFails() {
        Message response = site.use("replacePathRegex: {regex: '^/(.)', replacement: /$1/}")
                .get("/%20");

        assertThat(response.status()).isEqualTo(500);
        assertThat(response.body()).isEqualTo("invalid URL escape \"%/2\"\n");
    }

    @Test
    void aPathWithTooManyMatchesIsRefused() {
        site.use("replacePathRegex: {regex: z, replacement: y}");

        assertThat(site.get("/" + "z".repeat(3000)).status()).isEqualTo(414);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            addPrefix: {}                       | 404 | is disabled: addPrefix.prefix is missing
            replacePath: {path: /100%}          | 404 | is disabled: replacePath.path has the broken escape "%"
            stripPrefixRegex: {regex: [a, "("]} | 404 | is disabled: stripPrefixRegex.regex[1]: invalid regular
            replacePathRegex: {regex: "["}      | 404 | is disabled: replacePathRegex.regex: invalid regular
            stripPrefix: {prefixes: [/a, b]}    | 200 | stripPrefix.prefixes[1] does not start with a slash
            stripPrefix: {}                     | 200 | stripPrefix.prefixes is empty
            stripPrefixRegex: {}                | 200 | stripPrefixRegex.regex is empty
            replacePathRegex: {}                | 200 | replacePathRegex.regex is empty
            """)
    void doubtfulOptionsAreNamed(String middleware, int status, String message) {
        assertThat(site.load(middleware)).singleElement().asString().contains(message);
        assertThat(site.get("/").status()).isEqualTo(status);
    }
}
