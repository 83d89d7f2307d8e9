package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.binding.Default;
import dev.gatehouse.common.diagnostic.ConfigException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options under {@code providers.redis}.
 *
 * @param endpoints one server, or with {@code sentinel} any number of Sentinels
 */
public record RedisProviderOptions(
        @Default("traefik") String rootKey,
        @Default("127.0.0.1:6379") List<String> endpoints,
        @Nullable ProviderTls tls,
        String username,
        String password,
        int db,
        @Nullable Sentinel sentinel) {
    /** The login is for the Sentinels. Without a strategy, the master is read. */
    public record Sentinel(
            String masterName,
            String username,
            String password,
            boolean latencyStrategy,
            boolean randomStrategy,
            boolean replicaStrategy,
            boolean useDisconnectedReplicas) {
        public Sentinel {
            if (masterName.isEmpty()) {
                throw new ConfigException("masterName is missing");
            }
            if (Collections.frequency(List.of(latencyStrategy, randomStrategy, replicaStrategy), true) > 1) {
                throw new ConfigException("choose one of latencyStrategy, randomStrategy and replicaStrategy");
            }
        }

        @Override
        public String toString() {
            return "Sentinel[hidden]";
        }
    }

    @Override
    public String toString() {
        return "RedisProviderOptions[hidden]";
    }
}
