package dev.gatehouse.gateway.service.reference;

import dev.gatehouse.gateway.build.BuildContext;

/** Finds the services that another is made of. */
@FunctionalInterface
public interface ServiceLookup {
    /**
     * Throws a {@code ConfigException} if the service is missing or disabled.
     *
     * @param name as written
     * @param option the path of the option that holds the name
     */
    BuiltService named(String name, BuildContext user, String option);
}
