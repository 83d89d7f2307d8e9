package dev.gatehouse.gateway.middleware.headers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.middleware.Site;
import dev.gatehouse.gateway.testkit.Message;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecurityTest {
    private static final String STS = "Strict-Transport-Security";

    @AutoClose
    private final Site site = new Site(Site.TRUSTING);

    private List<String> added(String... headers) {
        return site.get("/", headers).headers().stream()
                .filter(line -> !line.startsWith("Date") && !line.startsWith("Content-Length"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            frameDeny: true                                      | X-Frame-Options: DENY
            frameDeny: true, customFrameOptionsValue: SAMEORIGIN | X-Frame-Options: SAMEORIGIN
            contentTypeNosniff: true                             | X-Content-Type-Options: nosniff
            browserXssFilter: true                               | X-Xss-Protection: 1; mode=block
            browserXssFilter: true, customBrowserXSSValue: 0     | X-Xss-Protection: 0
            contentSecurityPolicy: img-src *                     | Content-Security-Policy: img-src *
            contentSecurityPolicyReportOnly: img-src *           | Content-Security-Policy-Report-Only: img-src *
            referrerPolicy: no-referrer                          | Referrer-Policy: no-referrer
            permissionsPolicy: camera=()                         | Permissions-Policy: camera=()
            stsSeconds: 60, forceSTSHeader: true                 | Strict-Transport-Security: max-age=60
            stsSeconds: 60, publicKey: pin                       |
            stsSeconds: 0, forceSTSHeader: true                  |
            frameDeny: true, customResponseHeaders: {X-Frame-Options: ""} |
            """)
    void eachOptionSetsItsHeaderOverPlainHttp(String options, String header) {
        site.use("headers: {" + options + "}");

        assertThat(added()).isEqualTo(header == null ? List.of() : List.of(header));
    }

    @Test
    void theServersOwnValueIsReplaced() {
        site.use("headers: {frameDeny: true}");

        assertThat(added(Site.SAY + "X-Frame-Options: ALLOWALL")).containsExactly("X-Frame-Options: DENY");
    }

    @Test
    void aProxyCanSayThatItsClientUsedHttps() {
        site.use("""
                headers: {stsSeconds: 60, stsIncludeSubdomains: true, stsPreload: true, publicKey: pin,
                  sslProxyHeaders: {X-Forwarded-Proto: https}}""");

        assertThat(added()).isEmpty();
        assertThat(added("X-Forwarded-Proto: https"))
                .containsExactly(STS + ": max-age=60; includeSubDomains; preload", "Public-Key-Pins: pin");
    }

    @Test
    void whatPassedARedirectToHttpsCountsAsHttps() {
        site.use("headers: {stsSeconds: 60}");
        assertThat(added("X-Forwarded-Proto: https")).isEmpty();

        site.define("""
                redirect: {redirectScheme: {scheme: https}}
                hardened: {chain: {middlewares: sts}}
                sts: {headers: {stsSeconds: 60}}
                """, "redirect, hardened");
        assertThat(added("X-Forwarded-Proto: https")).containsExactly(STS + ": max-age=60");
    }

    @Test
    void eachResponseHasOneNewNonce() {
        site.use(
                "headers: {contentSecurityPolicy: script-src $NONCE, contentSecurityPolicyReportOnly: script-src $NONCE}");

        Message response = site.get("/");

        assertThat(response.header("Content-Security-Policy"))
                .matches("script-src 'nonce-[A-Za-z0-9+/]{22}'")
                .isEqualTo(response.header("Content-Security-Policy-Report-Only"))
                .isNotEqualTo(site.get("/").header("Content-Security-Policy"));
    }

    @ParameterizedTest
    @CsvSource({
        "A.test, '', true",
        "b.test:8080, '', true",
        "a.test:80, '', false",
        "inner, a.test, true",
        "a.test, c.test, false"
    })
    void onlyAllowedHostsAreServed(String host, String proxied, boolean served) {
        site.use("headers: {allowedHosts: [a.test, 'b.test:8080'], hostsProxyHeaders: [X-None, X-Public-Host]}");

        Message response = site.get("/", "Host: " + host, "X-Public-Host: " + proxied);

        assertThat(response.status()).isEqualTo(served ? 200 : 500);
        assertThat(response.body()).isEqualTo(served ? "served" : "Bad Host\n");
    }

    @Test
    void developmentTurnsOffWhatWouldLockOutLocalhost() {
        site.use("""
                headers: {isDevelopment: true, allowedHosts: a.test, stsSeconds: 60, forceSTSHeader: true,
                  publicKey: pin, sslProxyHeaders: {X-Tls: "1"}, frameDeny: true}""");

        assertThat(added("X-Tls: 1")).containsExactly("X-Frame-Options: DENY");
    }
}
