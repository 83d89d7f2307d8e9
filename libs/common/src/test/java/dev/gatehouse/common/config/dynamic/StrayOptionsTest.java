package dev.gatehouse.common.config.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrayOptionsTest {
    private final Diagnostics diagnostics = new Diagnostics();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http.routers.middlewares       | http: {routers: {a: {service: s}, middlewares: [login]}}
            http.routers.TLS               | http: {routers: {a: {service: s}, TLS: {options: staff}}}
            http.services.middlewares      | http: {services: {s: {loadBalancer: {}}, middlewares: [login]}}
            http.serversTransports.rootCAs | http: {serversTransports: {t: {serverName: a}, rootCAs: [ca.pem]}}
            tcp.routers.middlewares        | tcp: {routers: {a: {service: s}, middlewares: [office]}}
            tls.options.clientAuth         | tls: {options: {staff: {sniStrict: true}, clientAuth: {caFiles: [ca.pem]}}}
            """)
    void aGuardThatHasSlippedOutOfItsObjectMakesTheFileUnusable(String stray, String file) {
        assertThat(DynamicDecoder.decode(file, "a.yml", Format.YAML, diagnostics))
                .isEmpty();
        assertThat(diagnostics.all()).anyMatch(found -> found.message().startsWith(stray + " looks like an option"));
    }

    @Test
    void aSoundObjectMayBeNamedLikeAnOption() {
        String file = "http: {routers: {tls: {service: s}, service: {service: s}}}";

        assertThat(DynamicDecoder.decode(file, "a.yml", Format.YAML, diagnostics))
                .isPresent();
        assertThat(diagnostics.all()).isEmpty();
    }
}
