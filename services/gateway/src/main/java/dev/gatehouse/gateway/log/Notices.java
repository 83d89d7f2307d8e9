package dev.gatehouse.gateway.log;

import dev.gatehouse.common.diagnostic.Diagnostic;
import java.util.Comparator;
import java.util.List;
import org.jboss.logging.Logger;

/**
 * The few lines that show even at the default level, ERROR: where the gateway listens, and what is wrong with its
 * configuration. A warning that nobody sees would be an option ignored in silence.
 */
public final class Notices {
    static final String CATEGORY = "dev.gatehouse.notices";

    private static final Logger LOG = Logger.getLogger(CATEGORY);
    private static final int MOST_FINDINGS = 200;

    private Notices() {}

    public static void info(String message) {
        LOG.info(message);
    }

    public static void warn(String message) {
        LOG.warn(message);
    }

    /** Logs each as {@code file:line: cause}, errors first. */
    public static void findings(List<Diagnostic> findings) {
        findings.stream()
                .sorted(Comparator.comparing(Diagnostic::severity))
                .limit(MOST_FINDINGS)
                .forEach(each -> LOG.log(
                        each.isError() ? Logger.Level.ERROR : Logger.Level.WARN,
                        (each.location().source().isEmpty() ? "" : each.location() + ": ") + each.message()));
        if (findings.size() > MOST_FINDINGS) {
            warn((findings.size() - MOST_FINDINGS)
                    + " more findings are not logged; gatehouse gateway check lists all");
        }
    }
}
