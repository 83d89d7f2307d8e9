package dev.gatehouse.merge.api;

import dev.gatehouse.merge.config.MergeConfig;
import dev.gatehouse.service.boot.Service;
import io.quarkus.runtime.annotations.QuarkusMain;

/** The start of the process. It gets the words that follow {@code gatehouse config-merge}. */
@QuarkusMain
public final class Main {
    private static final int MANAGEMENT_PORT = 9185;
    private static final String SUMMARY = """
            Merges Traefik's dynamic configuration from several HTTP sources, at GET /traefik-merged. Other methods go
            to the second source. GET /status shows the health of each source, and their conflicts.
            """;

    private Main() {}

    public static void main(String[] arguments) {
        new Service("config-merge", SUMMARY, MANAGEMENT_PORT, MergeConfig.settings()).run(arguments, MergeConfig::from);
    }
}
