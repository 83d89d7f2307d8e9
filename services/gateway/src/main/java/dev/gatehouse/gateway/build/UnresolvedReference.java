package dev.gatehouse.gateway.build;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;

/**
 * Something that an object needs is not to be had, through no fault of the object: a file, a plugin, another provider's
 * object, or an object whose own fault has been reported. The object does not serve, but {@code check} only warns.
 */
public final class UnresolvedReference extends ConfigException {
    public UnresolvedReference(String cause) {
        super(cause);
    }

    public UnresolvedReference(Location location, String cause) {
        super(location, cause);
    }
}
