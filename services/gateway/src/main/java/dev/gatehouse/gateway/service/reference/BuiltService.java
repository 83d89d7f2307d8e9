package dev.gatehouse.gateway.service.reference;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.service.health.Health;
import org.jspecify.annotations.Nullable;

/**
 * A service that is ready to take requests.
 *
 * @param health null if the service does not report it
 * @param unchecked if it does not, the full name of the service that lacks a {@code healthCheck}: this or one below
 */
public record BuiltService(Handler handler, @Nullable Health health, String unchecked) {
    public static BuiltService reporting(Handler handler, Health health) {
        return new BuiltService(handler, health, "");
    }

    public static BuiltService silent(Handler handler, String unchecked) {
        return new BuiltService(handler, null, unchecked);
    }

    public BuiltService withHandler(Handler other) {
        return new BuiltService(other, health, unchecked);
    }

    /** Its health, for a service that cannot work without; throws a {@link ConfigException} if it reports none. */
    public Health requireHealth(BuildContext user, String option) {
        if (health == null) {
            throw new ConfigException(
                    user.locate(option), "it needs the health of service " + unchecked + ", which has no healthCheck");
        }
        return health;
    }
}
