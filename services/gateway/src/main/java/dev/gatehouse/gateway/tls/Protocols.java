package dev.gatehouse.gateway.tls;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.build.BuildContext;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLParameters;

/** The versions and cipher suites that a handshake may use, by the JDK's names, best first. */
public record Protocols(List<String> versions, List<String> cipherSuites) {
    public static final String TLS_12 = "TLSv1.2";
    public static final String TLS_13 = "TLSv1.3";

    /** Reads the options {@code minVersion}, {@code maxVersion} and {@code cipherSuites}, written with Go's names. */
    public static Protocols of(String minVersion, String maxVersion, List<String> suites, BuildContext context) {
        int min = minVersion.isEmpty() ? 12 : version("minVersion", minVersion, context);
        int max = maxVersion.isEmpty() ? 13 : version("maxVersion", maxVersion, context);
        if (max < 12) {
            throw new ConfigException(context.locate("maxVersion"), "maxVersion: TLS 1.0 and 1.1 are not supported");
        }
        if (min > max) {
            throw new ConfigException(context.locate("minVersion"), "minVersion is above maxVersion");
        }
        if (min < 12) {
            context.warn(
                    context.locate("minVersion"),
                    "minVersion: TLS 1.0 and 1.1 are not supported, so the minimum is VersionTLS12");
        }
        List<String> older = CipherSuites.forTls12(suites, context);
        List<String> versions = new ArrayList<>();
        List<String> enabled = new ArrayList<>();
        if (max == 13) {
            versions.add(TLS_13);
            enabled.addAll(CipherSuites.TLS_13);
        }
        if (min <= 12 && !older.isEmpty()) {
            versions.add(TLS_12);
            enabled.addAll(older);
        }
        if (versions.isEmpty()) {
            throw new ConfigException(context.locate("cipherSuites"), "cipherSuites leaves no suite for TLS 1.2");
        }
        return new Protocols(List.copyOf(versions), List.copyOf(enabled));
    }

    public SSLParameters toParameters() {
        return new SSLParameters(cipherSuites.toArray(String[]::new), versions.toArray(String[]::new));
    }

    /** 10 to 13. */
    private static int version(String option, String written, BuildContext context) {
        String digits = written.replaceAll("[^0-9]", "");
        if (!digits.matches("1[0-3]")) {
            throw new ConfigException(
                    context.locate(option), option + " is VersionTLS12 or VersionTLS13, not \"" + written + "\"");
        }
        if (!written.equals("VersionTLS" + digits)) {
            context.warn(
                    context.locate(option),
                    option + ": \"" + written + "\" is read as VersionTLS" + digits + ", but Traefik would ignore it");
        }
        return Integer.parseInt(digits);
    }
}
