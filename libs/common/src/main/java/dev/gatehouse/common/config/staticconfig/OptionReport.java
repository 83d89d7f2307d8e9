package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostics;

/** Reports against static options by their paths. */
record OptionReport(LoadedStatic loaded, Diagnostics diagnostics) {
    void error(String path, String cause) {
        diagnostics.error(loaded.locationOf(path), path + ": " + cause);
    }

    void warning(String path, String cause) {
        diagnostics.warning(loaded.locationOf(path), path + ": " + cause);
    }

    /** Runs a parser for its verdict alone. */
    boolean accepts(String path, Runnable parse) {
        try {
            parse.run();
            return true;
        } catch (ConfigException e) {
            error(path, String.valueOf(e.getMessage()));
            return false;
        }
    }
}
