package dev.gatehouse.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainTest {
    private Shell shell;

    @BeforeEach
    void writeFiles(@TempDir Path folder) throws IOException {
        shell = new Shell(folder);
        shell.write("traefik.yml", """
                entryPoints:
                  office: {address: ":7000"}
                  web: {address: ":7080", http: {encodedCharacters: {allowEncodedSlash: false}}}
                  websecure: {address: ":7443"}
                providers:
                  file: {filename: ~/d.yml}
                """);
        shell.write("d.yml", """
                http:
                  routers:
                    shop: {rule: "Host(`shop.test`)", service: app}
                    cart: {rule: "Host(`shop.test`) && Path(`/cart`)", middlewares: [strip], service: app}
                    write: {rule: "Host(`b.test`) && Method(`PUT`) && Header(`K`, `v`) && ClientIP(`10.0.0.0/8`)", service: app}
                    inside: {rule: "Host(`inside.test`)", entryPoints: [office], service: app}
                    secure: {rule: "Host(`secure.test`)", tls: {}, service: app}
                    closed: {rule: "Host(`closed.test`)", middlewares: [both], service: app}
                    lost: {rule: "Host(`lost.test`)", service: nowhere}
                    garbled: {rule: "Host(`garbled.test`", service: app}
                  middlewares:
                    strip: {stripPrefix: {prefixes: [/cart]}}
                    both: {chain: {middlewares: [strip, guard]}}
                    guard: {ipAllowList: {sourceRange: [10.0.0.0/99]}}
                  services:
                    app: {loadBalancer: {servers: [{url: "http://app.test"}]}}
                """);
    }

    @Test
    void namesTheRouterAfterCleaningThePath() {
        assertThat(explain("http://shop.test:7080/x/../cart?a=1#top")).isEqualTo("""
                Request:     GET http://shop.test:7080/x/../cart?a=1 from 127.0.0.1
                Entry point: web (:7080)
                Routed as:   /cart?a=1
                Router:      cart@file (~/d.yml:4), priority 34
                Rule:        Host(`shop.test`) && Path(`/cart`)
                Middlewares: strip@file
                Service:     app@file
                Near misses:
                  shop@file: matches too, but its priority 17 is below the 34 of cart@file
                """);
    }

    @Test
    void usesMethodHeadersAndClientAddress() {
        assertThat(explain("-XPUT", "-H", "k: v", "-H", "Host: b.test", "--clientIP=10.1.2.3", "http://127.0.0.1"))
                .contains("Router:      write@file");
        assertThat(explain("-XPUT", "-H", "k: v", "http://b.test"))
                .contains("Router:      none", "Answer:      404", "write@file: ClientIP(`10.0.0.0/8`) failed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "http://shop.test:7000 | Entry point: office (:7000)",
                "http://shop.test | Entry point: web (:7080), a guess: none listens on port 80",
                "https://shop.test | Entry point: websecure (:7443), a guess",
                "http://inside.test | inside@file: matches, but is on entry point office",
                "http://secure.test | secure@file: matches, but serves only with TLS (https://)",
                "https://shop.test | shop@file: matches, but serves only without TLS (http://)",
                "https://inside.test | is on entry point office, and only without TLS",
                "http://lost.test | lost@file: is disabled: ~/d.yml:9: service nowhere@file does not exist",
                "http://garbled.test | garbled@file: is disabled: ~/d.yml:10: ",
                "http://shop.test/a%2Fb | Answer:      400: the entry point's encodedCharacters refuses the path"
            })
    void tellsWhereTheRequestGoesAndWhyNotElsewhere(String url, String expected) {
        assertThat(explain(url)).contains(expected);
    }

    @Test
    void followsAClosedRouterToTheLineAtFault() {
        assertThat(explain("http://closed.test").lines())
                .filteredOn(line -> line.startsWith("Answer:") || line.startsWith("Because:"))
                .satisfiesExactly(
                        line -> assertThat(line).contains("404: the router is closed"),
                        line -> assertThat(line).contains("~/d.yml:8: it uses middleware both@file"),
                        line -> assertThat(line).contains("~/d.yml:13: it uses middleware guard@file"),
                        line -> assertThat(line).contains("~/d.yml:14: ", "10.0.0.0/99"));
    }

    @Test
    void stopsAtTheEntryPointsFilter() {
        assertThat(explain("--entryPoint=office", "-X", "CONNECT", "http://shop.test"))
                .endsWith(
                        "Entry point: office (:7000)\nAnswer:      501 from the entry point, before any router is tried\n");
    }

    @Test
    void worksOnDynamicFilesAlone() {
        assertThat(explain("http://inside.test", "~/d.yml")).contains("Router:      inside@file");
        assertThat(explain("https://inside.test", "~/d.yml")).contains("unless the entry point has http.tls");
    }

    @Test
    void failsOnAFileThatCannotBeRead() throws IOException {
        shell.write("d.yml", "http: 7");

        Shell.Result result = shell.run("explain", "http://shop.test");

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).startsWith("~/d.yml:1: ");
    }

    private String explain(String... arguments) {
        Shell.Result result = shell.run(
                Stream.concat(Stream.of("explain"), Stream.of(arguments)).toArray(String[]::new));
        assertThat(result.exitCode()).as(result.err()).isZero();
        return result.out();
    }
}
