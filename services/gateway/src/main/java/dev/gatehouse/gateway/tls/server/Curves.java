package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.tls.JdkTls;
import dev.gatehouse.gateway.tls.pki.Credential;
import java.security.interfaces.ECKey;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.net.ssl.SSLParameters;

/** The option {@code curvePreferences}. Java has had the means for it since version 20, and this code builds on 17. */
final class Curves {
    private static final String OPTION = "curvePreferences";

    /** The JDK's names by Traefik's, in lower case. */
    private static final Map<String, String> GROUPS = Map.of(
            "curvep256", "secp256r1",
            "secp256r1", "secp256r1",
            "curvep384", "secp384r1",
            "secp384r1", "secp384r1",
            "curvep521", "secp521r1",
            "secp521r1", "secp521r1",
            "x25519", "x25519",
            "x25519mlkem768", "X25519MLKEM768",
            "secp256r1mlkem768", "SecP256r1MLKEM768",
            "secp384r1mlkem1024", "SecP384r1MLKEM1024");

    private Curves() {}

    /** The JDK's names of the curves; empty for the usual ones. */
    static List<String> of(List<String> written, BuildContext context) {
        if (written.isEmpty()) {
            return List.of();
        }
        Location location = context.locate(OPTION);
        List<String> groups =
                written.stream().map(name -> group(name, location)).distinct().toList();
        List<String> available = available();
        if (available.isEmpty()) {
            context.warn(location, OPTION + " is ignored: it needs Java 20 or newer, or the native binary");
            return List.of();
        }
        List<String> usable = groups.stream().filter(available::contains).toList();
        if (usable.isEmpty()) {
            throw new ConfigException(location, OPTION + ": this Java runtime offers none of " + groups);
        }
        groups.stream()
                .filter(group -> !usable.contains(group))
                .forEach(group -> context.warn(
                        location, OPTION + ": " + group + " is left out, as this Java runtime does not offer it"));
        return usable;
    }

    /** In TLS 1.2 the JDK holds the certificate's own curve to the list as well. */
    static void warnOfUnusable(List<String> groups, List<Credential> served, BuildContext context) {
        for (Credential credential : served) {
            if (!groups.isEmpty() && credential.key() instanceof ECKey key) {
                int bits = key.getParams().getCurve().getField().getFieldSize();
                if (!groups.contains("secp" + bits + "r1")) {
                    context.warn(
                            context.locate(OPTION),
                            OPTION + " lacks CurveP" + bits + ", so certificates on that curve serve TLS 1.3 only");
                }
            }
        }
    }

    static void apply(List<String> groups, SSLParameters parameters) {
        if (groups.isEmpty()) {
            return;
        }
        try {
            Object names = groups.toArray(String[]::new);
            SSLParameters.class.getMethod("setNamedGroups", String[].class).invoke(parameters, names);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot restrict the curves", e);
        }
    }

    private static String group(String name, Location location) {
        String group = GROUPS.get(name.toLowerCase(Locale.ROOT));
        if (group == null) {
            List<String> usual = List.of("CurveP256", "CurveP384", "CurveP521", "X25519", "X25519MLKEM768");
            throw new ConfigException(
                    location, OPTION + ": unknown curve " + name + Suggestions.didYouMean(name, usual));
        }
        return group;
    }

    /** Empty if this runtime cannot choose. A native image finds a method that is named by constants, as here. */
    private static List<String> available() {
        try {
            return List.of(
                    (String[]) SSLParameters.class.getMethod("getNamedGroups").invoke(JdkTls.supported()));
        } catch (ReflectiveOperationException e) {
            return List.of();
        }
    }
}
