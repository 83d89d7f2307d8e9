package dev.gatehouse.gateway.tls;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.build.BuildContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The cipher suites that Traefik knows. As in Go, a list chooses among those of TLS 1.2, and its order is ignored. */
final class CipherSuites {
    static final List<String> TLS_13 =
            List.of("TLS_AES_128_GCM_SHA256", "TLS_AES_256_GCM_SHA384", "TLS_CHACHA20_POLY1305_SHA256");

    private static final List<String> USUAL = List.of(
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA",
            "TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA",
            "TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA",
            "TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA");

    private static final List<String> ON_REQUEST = List.of(
            "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256",
            "TLS_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_RSA_WITH_AES_128_CBC_SHA",
            "TLS_RSA_WITH_AES_256_CBC_SHA",
            "TLS_RSA_WITH_AES_128_CBC_SHA256",
            "TLS_ECDHE_RSA_WITH_3DES_EDE_CBC_SHA",
            "TLS_RSA_WITH_3DES_EDE_CBC_SHA",
            "TLS_ECDHE_ECDSA_WITH_RC4_128_SHA",
            "TLS_ECDHE_RSA_WITH_RC4_128_SHA",
            "TLS_RSA_WITH_RC4_128_SHA");

    /** Traefik accepts this name, although it is a signal and no suite. */
    private static final String FALLBACK_SIGNAL = "TLS_FALLBACK_SCSV";

    private CipherSuites() {}

    static List<String> forTls12(List<String> written, BuildContext context) {
        if (written.isEmpty()) {
            return USUAL;
        }
        List<String> known = Stream.concat(USUAL.stream(), ON_REQUEST.stream()).toList();
        List<String> available = List.of(JdkTls.supported().getCipherSuites());
        Set<String> chosen = new HashSet<>();
        for (int i = 0; i < written.size(); i++) {
            String name = written.get(i);
            String suite = name.endsWith("_POLY1305") ? name + "_SHA256" : name;
            Location location = context.locate("cipherSuites[" + i + "]");
            if (!known.contains(suite) && !TLS_13.contains(suite) && !suite.equals(FALLBACK_SIGNAL)) {
                throw new ConfigException(
                        location, "cipherSuites: unknown suite " + name + Suggestions.didYouMean(name, known));
            }
            if (available.contains(suite)) {
                chosen.add(suite);
            } else {
                context.warn(
                        location, "cipherSuites: " + name + " is left out, as this Java runtime does not offer it");
            }
        }
        return known.stream().filter(chosen::contains).toList();
    }
}
