package dev.gatehouse.gateway.build;

import dev.gatehouse.common.diagnostic.ConfigException;

/**
 * Something outside the given configuration is missing: a file, a plugin, another provider's object. Whatever needs it
 * does not serve, but {@code check} only warns, because it may exist where the gateway runs.
 */
public final class UnresolvedReference extends ConfigException {
    public UnresolvedReference(String cause) {
        super(cause);
    }
}
