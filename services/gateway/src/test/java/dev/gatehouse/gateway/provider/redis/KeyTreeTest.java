package dev.gatehouse.gateway.provider.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.config.dynamic.DynamicDecoder;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.gateway.provider.Delivery;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class KeyTreeTest {
    private static Delivery decode(String lines) {
        SortedMap<String, String> values = new TreeMap<>();
        lines.lines().map(line -> line.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        return new KeyTree("traefik/", values).decode();
    }

    @Test
    void givesWhatTheSameFileWould() {
        Delivery.Loaded keys = (Delivery.Loaded) decode("""
                http/routers/a.b/rule=Path(`/a,b`)
                http/Routers/a.b/middlewares/0=zero,one
                http/routers/a.b/middlewares/10=ten
                http/routers/a.b/middlewares/2=two
                http/routers/a.b/tls/domains/0/sans/0=x.test
                http/routers/404/tls=true
                http/routers/off/tls=false
                http/services/s/loadbalancer/servers/0/url=http://a
                http/services/s/loadbalancer/servers/7/url=http://b
                tls/certificates/0/certFile=c.pem
                """);
        DynamicConfig file = DynamicDecoder.decode("""
                http:
                  routers:
                    a.b: {rule: "Path(`/a,b`)", middlewares: [zero, one, two, ten], tls: {domains: [{sans: [x.test]}]}}
                    "404": {tls: {}}
                    "off": {}
                  services:
                    s: {loadBalancer: {servers: [{url: "http://a"}, {url: "http://b"}]}}
                """, "file", Format.YAML, new Diagnostics())
                .orElseThrow();

        assertThat(keys.diagnostics()).isEmpty();
        assertThat(keys.config().http().routers())
                .containsOnlyKeys(file.http().routers().keySet());
        file.http()
                .routers()
                .forEach((name, router) -> assertThat(
                                keys.config().http().routers().get(name).options())
                        .isEqualTo(router.options()));
        assertThat(keys.config().http().services().get("s").options())
                .isEqualTo(file.http().services().get("s").options());
        assertThat(keys.config().tls().certificates().get(0).options().certFile())
                .isEqualTo("c.pem");
    }

    @Test
    void findingsNameTheKey() {
        Delivery.Loaded keys = (Delivery.Loaded) decode("""
                htp=
                http/routers/a/tls=
                http/routers/b/prority=1
                http/routers/c/rule=Path(`/`)
                """);

        assertThat(keys.diagnostics().stream().map(Diagnostic::toString))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("traefik/htp: warning: ")
                                .contains("\"http\""),
                        line -> assertThat(line).startsWith("traefik/http/routers/a/tls: warning: ignored"),
                        line -> assertThat(line).startsWith("traefik/http/routers/b/prority: unknown option"));
        assertThat(keys.config().http().routers().get("c").isBroken()).isFalse();
    }

    @Property(tries = 300, seed = "1")
    void anyKeysLoadOrNameAnError(
            @ForAll @Size(max = 5)
                    List<@Chars({'a', '/', '0', '9', '[', ']', '.'}) @StringLength(max = 14) String> names) {
        Delivery delivery = decode(
                names.stream().map(name -> "http/routers/" + name + "=v\n").collect(Collectors.joining()));

        assertThat(delivery instanceof Delivery.Loaded
                        || delivery.diagnostics().stream().anyMatch(Diagnostic::isError))
                .isTrue();
    }
}
