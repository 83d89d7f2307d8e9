package dev.gatehouse.gateway.runtime;

import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.gateway.log.Notices;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Logs a finding when it appears, and not again with each reload that still has it. */
final class ReloadLog {
    private static final Logger LOG = Logger.getLogger(ReloadLog.class);

    /** A finding without its line, which every edit above it moves. */
    private record Finding(String source, String message) {
        static Finding of(Diagnostic diagnostic) {
            return new Finding(diagnostic.location().source(), diagnostic.message());
        }
    }

    private final Map<String, List<Diagnostic>> failures = new HashMap<>();
    private final Set<String> mended = new HashSet<>();
    private final Map<String, List<Diagnostic>> readByProvider = new TreeMap<>();
    private Set<Finding> logged = Set.of();

    synchronized void failed(String provider, List<Diagnostic> diagnostics, boolean hasLastGood) {
        List<Diagnostic> errors =
                diagnostics.stream().filter(Diagnostic::isError).toList();
        mended.remove(provider);
        if (!errors.equals(failures.put(provider, errors))) {
            Notices.findings(errors);
            Notices.warn("Provider " + provider
                    + (hasLastGood
                            ? " keeps its last good configuration"
                            : " has no configuration, so the gateway is not ready"));
        }
    }

    synchronized void delivered(String provider) {
        if (failures.remove(provider) != null) {
            mended.add(provider);
        }
    }

    /** {@code read} holds what each changed provider found, and {@code compiled} what is wrong with all together. */
    synchronized void applied(Map<String, List<Diagnostic>> read, List<Diagnostic> compiled) {
        readByProvider.putAll(read);
        List<Diagnostic> all = Stream.concat(readByProvider.values().stream().flatMap(List::stream), compiled.stream())
                .distinct()
                .toList();
        Notices.findings(
                all.stream().filter(each -> !logged.contains(Finding.of(each))).toList());
        logged = all.stream().map(Finding::of).collect(Collectors.toSet());
        for (String provider : read.keySet()) {
            String line = "Loaded the configuration of provider " + provider;
            if (mended.remove(provider)) {
                // Whoever saw the error should also see that it is over.
                Notices.info(line);
            } else {
                LOG.info(line);
            }
        }
    }
}
