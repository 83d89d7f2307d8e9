package dev.gatehouse.common.config.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.config.Domain;
import dev.gatehouse.common.config.RouterTls;
import dev.gatehouse.common.config.TopLevelKeys;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.common.document.Trees;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DynamicDecoderTest {
    private final Diagnostics diagnostics = new Diagnostics();

    private Optional<DynamicConfig> tryDecode(String file, String text) {
        return DynamicDecoder.decode(text, file, Format.ofFile(file).orElseThrow(), diagnostics);
    }

    private DynamicConfig decode(String text) {
        return tryDecode("f.yml", text).orElseThrow();
    }

    private List<String> messages() {
        return Trees.messages(diagnostics);
    }

    @Test
    void yamlAndTomlGiveEqualOptionsWithTheirOwnLines() {
        DynamicConfig.Http yaml = decode("""
                http:
                  routers:
                    App:
                      rule: Host(`a.test`)
                      middlewares:
                        - one
                        - two
                      tls: {}
                  services:
                    app:
                      loadBalancer:
                        passHostHeader: false
                        servers:
                          - url: http://127.0.0.1:1
                  middlewares:
                    one:
                      redirectRegex: {regex: a}
                      redirectScheme: {scheme: https}
                """).http();
        DynamicConfig.Http toml = tryDecode("f.toml", """
                [http.routers.App]
                Rule = "Host(`a.test`)"
                middlewares = "one, two"
                [HTTP.Routers.App.tls]
                [http.services.app.loadBalancer]
                passhostheader = "false"
                [[http.services.app.loadbalancer.servers]]
                URL = "http://127.0.0.1:1"
                [http.middlewares.one]
                redirectRegex.regex = "a"
                redirectScheme.scheme = "https"
                """).orElseThrow().http();

        assertThat(messages()).isEmpty();
        assertThat(yaml.routers().get("App").options())
                .isEqualTo(toml.routers().get("App").options());
        assertThat(yaml.services().get("app").options())
                .isEqualTo(toml.services().get("app").options());
        assertThat(yaml.middlewares().get("one").options())
                .isEqualTo(toml.middlewares().get("one").options());
        assertThat(toml.middlewares().get("one").options().kinds().keySet())
                .containsExactly("redirectRegex", "redirectScheme");
        assertThat(yaml.routers().get("App").locationOf("middlewares[1]")).hasToString("f.yml:7");
        assertThat(yaml.routers().get("App").locationOf("service")).hasToString("f.yml:3");
        assertThat(toml.services().get("app").locationOf("loadBalancer.servers[0].url"))
                .hasToString("f.toml:8");
    }

    @Test
    void defaultsAreTraefiks() {
        DynamicConfig config = decode("""
                http:
                  services:
                    a: {loadBalancer: {servers: [{url: u}], healthCheck: {path: /}, sticky: {cookie: {}}}}
                    b: {mirroring: {service: a}}
                tls: {options: {strict: {clientAuth: {clientAuthType: RequireAndVerifyClientCert}}}}
                """);
        assertThat(config.http().services().get("a").options().loadBalancer())
                .isEqualTo(new LoadBalancer(
                        List.of(new LoadBalancer.Server("u", 1, false)),
                        LoadBalancer.Strategy.WRR,
                        new Sticky(new Sticky.Cookie("", false, false, null, 0, "/", "")),
                        new HealthCheck(
                                HealthCheck.Mode.HTTP,
                                "",
                                "",
                                0,
                                "/",
                                "",
                                Map.of(),
                                0,
                                true,
                                Duration.ofSeconds(30),
                                null,
                                Duration.ofSeconds(5)),
                        null,
                        true,
                        new LoadBalancer.ResponseForwarding(Duration.ofMillis(100)),
                        ""));
        assertThat(config.http().services().get("b").options().mirroring())
                .isEqualTo(new Service.Mirroring("a", true, -1, List.of(), null));
        TlsOptions strict = config.tls().options().get("strict").options();
        assertThat(strict.alpnProtocols()).containsExactly("h2", "http/1.1", "acme-tls/1");
        assertThat(strict.clientAuth().clientAuthType())
                .isEqualTo(TlsOptions.ClientAuthType.REQUIRE_AND_VERIFY_CLIENT_CERT);
    }

    @Test
    void aBrokenRouterKeepsWhatClosesItAndSparesItsNeighbour() {
        Map<String, Named<Router>> routers = decode("""
                http:
                  routers:
                    admin:
                      rule: Path(`/admin`)
                      priority: 9
                      entryPoints: [web]
                      middleware: [auth]
                      tls: letsencrypt
                    site: {rule: PathPrefix(`/`), service: site}
                """).http().routers();

        Named<Router> admin = routers.get("admin");
        assertThatThrownBy(admin::options)
                .hasMessage("unknown option http.routers.admin.middleware; did you mean \"middlewares\"?");
        assertThat(admin.errors()).hasSize(2).isEqualTo(diagnostics.all());
        assertThat(admin.salvaged())
                .extracting(Router::rule, Router::priority, Router::entryPoints, Router::tls)
                .containsExactly("Path(`/admin`)", 9L, List.of("web"), new RouterTls("", "", List.of()));
        assertThat(routers.get("site").options().service()).isEqualTo("site");
    }

    @Test
    void everyKindOfObjectBreaksAlone() {
        DynamicConfig config = decode("""
                http:
                  routers: {a: true}
                  services: {a: {}, b: {loadBalancer: {}, weighted: {}}}
                  middlewares: {a: [auth]}
                  serversTransports: {a: {spiffe: {}}}
                tls:
                  certificates: [{certFile: c, keyFile: k}, {cert: c}]
                  options: {a: {clientAuth: {clientAuthType: Always}}}
                  stores: {a: {certFile: c}}
                """);
        assertThat(List.of(
                        config.http().routers(),
                        config.http().services(),
                        config.http().middlewares(),
                        config.http().serversTransports(),
                        config.tls().options(),
                        config.tls().stores()))
                .allMatch(section ->
                        !section.isEmpty() && section.values().stream().allMatch(Named::isBroken));
        assertThat(config.tls().certificates()).extracting(Named::isBroken).containsExactly(false, true);
        assertThat(config.tls().toString()).doesNotContain("keyFile=");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            htpp: {routers: {}}      | unknown section htpp; did you mean "http"?
            routers: {a: {}}         | unknown section routers: it belongs inside http, tcp or udp
            frontends: {a: {}}       | unknown section frontends: this is Traefik 1 syntax
            http: {router: {}}       | unknown option http.router; did you mean "routers"?
            http: {routers: [a]}     | http.routers: expected a mapping, found a list
            [http]                   | expected sections such as http and tls, found a list
            http: {                  | invalid YAML
            """)
    void aFaultOutsideAnyObjectMakesTheDocumentUnusable(String text, String cause) {
        assertThat(tryDecode("f.yml", text)).isEmpty();
        assertThat(messages()).singleElement().asString().startsWith("f.yml:1: " + cause);
    }

    @Test
    void acceptsWithAWarningWhatTraefikAcceptsAndWeDoNotUse() {
        DynamicConfig config = decode("""
                shared: &shared {service: s}
                x-notes: mine
                entryPoints: {web: {address: ':80'}}
                http:
                  routers:
                    a: {<<: *shared, tls: }
                    b: {tls: {domains: [a.test]}}
                    c:
                tcp: {routers: {ssh: {rule: HostSNI(`*`), tls: {passthrough: true}}}, services: {}}
                udp: {routers: {dns: {service: s}}}
                """);
        assertThat(config.http().routers()).containsOnlyKeys("a", "b");
        assertThat(config.http().routers().get("a").options().tls()).isNull();
        assertThat(config.tcp().routers().get("ssh").options().tls().passthrough())
                .isTrue();
        assertThat(diagnostics.hasErrors()).isFalse();
        assertThat(diagnostics.all())
                .extracting(found -> found.location().line())
                .containsExactlyInAnyOrder(3, 6, 7, 8);
        assertThat(decode("# all commented out\n"))
                .isEqualTo(decode("http:\n  routers:\n"))
                .isEqualTo(DynamicConfig.EMPTY);
    }

    @Test
    void theFirstFileKeepsANameEvenIfItsObjectIsBroken() {
        String certificate = "\ntls: {certificates: [{certFile: c, keyFile: k}]}";
        DynamicConfig first = tryDecode("a.yml", "http: {middlewares: {auth: {}}}" + certificate)
                .orElseThrow();
        DynamicConfig second = tryDecode(
                        "b.yml", "http: {middlewares: {auth: {headers: {}}, Auth: {headers: {}}}}" + certificate)
                .orElseThrow();
        Diagnostics merging = new Diagnostics();

        DynamicConfig merged = DynamicMerger.merge(List.of(first, second), merging);

        assertThat(merged.http().middlewares().values())
                .extracting(Named::isBroken)
                .containsExactly(true, false);
        assertThat(merged.tls().certificates()).hasSize(1);
        assertThat(Trees.messages(merging))
                .containsExactly(
                        "b.yml:1: warning: http.middlewares.auth is already defined at a.yml:1; this one is ignored",
                        "b.yml:2: warning: tls.certificates[0] is already defined at a.yml:2; this one is ignored");
    }

    @Test
    void tenThousandRoutersSharingAnAnchorFitTheBounds() {
        StringBuilder text = new StringBuilder("x-base: &base {entryPoints: [web], tls: {}}\nhttp:\n  routers:\n");
        for (int i = 0; i < 10_000; i++) {
            text.append("    r")
                    .append(i)
                    .append(":\n      <<: *base\n      rule: Host(`")
                    .append("a".repeat(300))
                    .append("`)\n");
        }
        assertThat(decode(text.toString()).http().routers()).hasSize(10_000);
        assertThat(messages()).isEmpty();
    }

    @Test
    void listsTheRecordsThatANativeImageMustKnow() {
        assertThat(DynamicDecoder.boundRecords())
                .contains(
                        Sections.Udp.class, Domain.class, Sticky.Cookie.class, Service.Mirror.class, Certificate.class);
        assertThat(Binder.keys(Sections.class)).isEqualTo(TopLevelKeys.DYNAMIC);
    }
}
