package dev.gatehouse.gateway.middleware.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.middleware.Site;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedirectTest {
    @AutoClose
    private final Site site = new Site(Site.TRUSTING);

    @ParameterizedTest
    @CsvSource({
        "GET, false, 302, Found",
        "GET, true, 301, Moved Permanently",
        "POST, false, 307, Temporary Redirect",
        "DELETE, true, 308, Permanent Redirect",
        "HEAD, true, 308, ''"
    })
    void theStatusFollowsMethodAndPermanence(String method, boolean permanent, int status, String body) {
        for (String kind :
                List.of("redirectScheme: {scheme: https", "redirectRegex: {regex: ^http, replacement: https")) {
            site.use(kind + ", permanent: " + permanent + "}");

            Message response = site.gateway().request(method, "/a%2Fb?c=%20", "");

            assertThat(response.status()).isEqualTo(status);
            assertThat(response.body()).isEqualTo(body);
            assertThat(response.header("Location")).isEqualTo("https://example.test/a%2Fb?c=%20");
            assertThat(response.header("Content-Type")).isNull();
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # scheme, port, Host,           X-Forwarded-Proto, Location or nothing
            https,    '',   a.test:8080,    '',    https://a.test/
            https,    443,  a.test,         http,  https://a.test/
            https,    8443, a.test:8080,    ws,    https://a.test:8443/
            https,    '',   [2001:db8::1]:80, '',  https://[2001:db8::1]/
            https,    '',   [2001:db8::1],  '',    https://[2001:db8::1]/
            https,    '',   a.test,         gopher, https://a.test/
            https,    '',   a.test:8443,    https, https://a.test/
            https,    8443, a.test,         https, https://a.test:8443/
            http,     80,   a.test,         https, http://a.test/
            https,    '',   a.test,         https,
            HTTPS,    '',   a.test:443,     WSS,
            https,    8443, a.test:8443,    https,
            http,     '',   a.test:80,      '',
            """)
    void aRequestIsRedirectedUnlessSchemeAndPortAreRight(
            String scheme, String port, String host, String forwarded, String location) {
        site.use("redirectScheme: {scheme: %s, port: '%s'}".formatted(scheme, port));

        Message response = site.get("/", "Host: " + host, "X-Forwarded-Proto: " + forwarded);

        assertThat(response.header("Location")).isEqualTo(location);
        assertThat(response.status()).isEqualTo(location == null ? 200 : 302);
    }

    @Test
    void aStrangerCannotClaimToHaveUsedHttps() {
        try (Site wary = new Site().use("redirectScheme: {scheme: https}")) {
            assertThat(wary.get("/", "X-Forwarded-Proto: https").status()).isEqualTo(302);
        }
    }

    @Test
    void aRedirectNamesThePathThatEarlierMiddlewaresLeft() {
        site.use("stripPrefix: {prefixes: /old}", "redirectScheme: {scheme: https}");

        assertThat(site.get("/old?a").header("Location")).isEqualTo("https://example.test/?a");
    }

    @Test
    void anEntryPointRedirectsPermanently() {
        try (TestGateway gateway = TestGateway.start("--entryPoints.web.http.redirections.entryPoint.to=:8443")
                .serve("http: {}")) {
            Message response = gateway.get("/a?b");

            assertThat(response.status()).isEqualTo(301);
            assertThat(response.header("Location")).isEqualTo("https://example.test:8443/a?b");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^http://([^/]+)/(.*)        | https://www.$1/${2}     | https://www.example.test/shop?id=7
            ^.*/(?P<page>\\w+)\\?id=(.) | /${page}s/$2            | /shops/7
            ^.*$                        | https://b.test/é b#é    | https://b.test/%C3%A9%20b#%C3%A9
            ^.*$                        | /price$$                | /price$
            s                           | z                       | http://example.tezt/zhop?id=7
            ^https://(.*)               | http://$1               |
            ^(.*)$                      | $1                      |
            """)
    void aUrlThatTheReplacementChangesIsRedirected(String regex, String replacement, String location) {
        site.use("redirectRegex: {regex: '%s', replacement: '%s'}".formatted(regex, replacement));

        Message response = site.get("/shop?id=7", "X-Forwarded-Proto: https");

        assertThat(response.header("Location")).isEqualTo(location);
        assertThat(response.status()).isEqualTo(location == null ? 200 : 302);
    }

    @Test
    void aResultThatIsNoUrlIsABadGateway() {
        Message response = site.use("redirectRegex: {regex: '^.*/(.*)', replacement: 'https://b.test:$1/'}")
                .get("/x");

        assertThat(response.status()).isEqualTo(502);
        assertThat(response.body()).isEqualTo("Bad Gateway");
    }

    @Test
    void aUrlWithTooManyMatchesIsRefused() {
        site.use("redirectRegex: {regex: z, replacement: y}");

        assertThat(site.get("/" + "z".repeat(3000)).status()).isEqualTo(414);
    }

    @Test
    void oneMiddlewareMayHoldBothRedirectsAndTriesTheRegexFirst() {
        List<String> problems = site.load("""
                redirectscheme: {scheme: https, port: 443, permanent: true},
                  redirectregex: {regex: "^http://example.test/before/(.*)", permanent: true,
                    replacement: "https://example.test/after/$1"}""");

        assertThat(problems).singleElement().asString().contains("warning", "redirectRegex is tried first");
        assertThat(site.get("/before/a").header("Location")).isEqualTo("https://example.test/after/a");
        assertThat(site.get("/other").header("Location")).isEqualTo("https://example.test/other");
        assertThat(site.get("/other").status()).isEqualTo(301);
        assertThat(site.get("/other", "X-Forwarded-Proto: https").status()).isEqualTo(200);
    }

    @Test
    void aReferenceThatSwallowsTheNextLetterDrawsAWarning() {
        assertThat(site.load("redirectRegex: {regex: '^.*/(.*)', replacement: '/$1st/'}"))
                .singleElement()
                .asString()
                .contains("warning", "redirectRegex.replacement uses the group \"1st\"", "${1}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            redirectScheme: {permanent: true}              | redirectScheme.scheme must be a scheme
            redirectScheme: {scheme: "https://"}           | redirectScheme.scheme must be a scheme
            redirectScheme: {scheme: https, port: secure}  | redirectScheme.port must be a number
            redirectScheme: {scheme: https, port: 70000}   | redirectScheme.port must be a number
            redirectRegex: {regex: "(?!a)"}                | redirectRegex.regex: invalid regular expression
            """)
    void optionsThatCannotWorkCloseTheRouter(String middleware, String cause) {
        assertThat(site.load(middleware)).singleElement().asString().contains("is disabled: " + cause);
        site.assertClosed();
    }
}
