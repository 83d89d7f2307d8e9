package dev.gatehouse.gateway.cli.inspect;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.config.staticconfig.EntryPoint;
import dev.gatehouse.common.config.staticconfig.StaticConfig;
import dev.gatehouse.common.url.Authority;
import dev.gatehouse.gateway.compile.ConfigCompiler;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entry point that a URL leads to.
 *
 * @param caveat why it is a guess; empty if it is none
 */
record EntryPointChoice(String name, String caveat) {
    private static final Set<String> PLAIN_NAMES = Set.of("web", "http", "insecure");
    private static final Set<String> SECURE_NAMES = Set.of("websecure", "web-secure", "https", "secure");

    /** Throws an {@link IllegalArgumentException} if there is no such entry point. */
    static EntryPointChoice of(@Nullable String asked, SampleRequest sample, Inspection.Compiled compiled) {
        Map<String, EntryPoint> all = ConfigCompiler.tcpEntryPoints(compiled.config());
        if (all.isEmpty()) {
            throw new IllegalArgumentException("the configuration has no TCP entry point");
        }
        if (asked != null) {
            if (!all.containsKey(asked)) {
                throw new IllegalArgumentException("there is no entry point " + asked + " among "
                        + String.join(", ", all.keySet()) + Suggestions.didYouMean(asked, all.keySet()));
            }
            return new EntryPointChoice(asked, "");
        }
        List<Map.Entry<String, EntryPoint>> onPort = all.entrySet().stream()
                .filter(each -> each.getValue().listenAddress().port() == sample.port())
                .toList();
        String host = Authority.host(sample.host());
        // Containers publish one port as another, so a port that nothing listens on is no mistake.
        Comparator<Map.Entry<String, EntryPoint>> fit = Comparator.<Map.Entry<String, EntryPoint>, Boolean>comparing(
                        each -> !onPort.isEmpty()
                                && each.getValue().listenAddress().host().equals(host))
                .thenComparing(each -> suits(each.getKey(), each.getValue(), sample.secure()))
                .thenComparing(each -> !each.getKey().equals(StaticConfig.INTERNAL_ENTRY_POINT))
                .thenComparing(
                        each -> Arrival.at(each.getKey(), sample, compiled).route() != null)
                .thenComparing(each -> !suits(each.getKey(), each.getValue(), !sample.secure()));
        String best = (onPort.isEmpty() ? all.entrySet().stream() : onPort.stream())
                .max(fit)
                .orElseThrow()
                .getKey();
        if (compiled.assumed()) {
            return new EntryPointChoice(best, "no static configuration was given");
        }
        return new EntryPointChoice(
                best,
                onPort.size() == 1
                        ? ""
                        : (onPort.isEmpty() ? "none listens" : "several listen") + " on port " + sample.port());
    }

    private static boolean suits(String name, EntryPoint options, boolean secure) {
        String lowerName = name.toLowerCase(Locale.ROOT);
        int port = options.listenAddress().port();
        boolean hasTls = options.http().tls() != null;
        return secure
                ? hasTls || SECURE_NAMES.contains(lowerName) || port == 443 || port == 8443
                : !hasTls && (PLAIN_NAMES.contains(lowerName) || port == 80 || port == 8000);
    }
}
