package dev.gatehouse.gateway.build;

import dev.gatehouse.common.config.ServerAddress;
import dev.gatehouse.common.diagnostic.ConfigException;
import org.jspecify.annotations.Nullable;

/** Reads the addresses of a TCP or UDP load balancer. */
public final class ServerAddresses {
    private ServerAddresses() {}

    /** Null for one that cannot be read. That is an error, but as in Traefik the other servers go on. */
    public static @Nullable ServerAddress read(String written, int index, BuildContext service) {
        try {
            return ServerAddress.parse(written);
        } catch (ConfigException fault) {
            service.build()
                    .diagnostics()
                    .error(
                            service.locate("loadBalancer.servers[" + index + "].address"),
                            service.kind() + " " + service.name() + ": servers[" + index + "] is left out: "
                                    + fault.getMessage());
            return null;
        }
    }
}
