package dev.gatehouse.gateway.upstream;

import dev.gatehouse.gateway.build.BuildContext;

/** Finds the transport that an object names. */
@FunctionalInterface
public interface Transports {
    /**
     * Throws a {@code ConfigException} if the transport is missing or disabled.
     *
     * @param name as written; empty for the transport of the static configuration
     * @param option the path of the option that holds the name
     */
    Transport named(String name, BuildContext user, String option);
}
