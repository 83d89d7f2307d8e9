package dev.gatehouse.gateway.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.TestTls;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The middlewares that ask whether the client's own connection is encrypted. */
class OverTlsTest {
    @AutoClose
    private final Site site = new Site("--entryPoints.web.http.tls=true");

    private Message get(String target) {
        return TestTls.anonymous().get(site.gateway().port(), "a.test", target);
    }

    @Test
    void transportSecurityNeedsNoForcing() {
        site.use("headers: {stsSeconds: 60, publicKey: pin}");

        assertThat(get("/").headers()).contains("Strict-Transport-Security: max-age=60", "Public-Key-Pins: pin");
    }

    @Test
    void onlyARedirectToAnotherSchemeApplies() {
        site.use("redirectScheme: {scheme: https}");
        assertThat(get("/a").body()).isEqualTo("served");

        site.use("redirectScheme: {scheme: http}");
        assertThat(get("/a").header("Location")).isEqualTo("http://a.test/a");
    }

    @Test
    void aRegexSeesHttps() {
        site.use("redirectRegex: {regex: '^https://(.*)', replacement: 'https://www.$1'}");

        assertThat(get("/a").header("Location")).isEqualTo("https://www.a.test/a");
    }
}
