package dev.gatehouse.gateway.provider.redis;

import dev.gatehouse.common.config.staticconfig.ProviderTls;
import dev.gatehouse.common.config.staticconfig.RedisProviderOptions;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.state.redis.Deployment;
import dev.gatehouse.state.redis.Endpoint;
import dev.gatehouse.state.redis.Login;
import dev.gatehouse.state.redis.RedisSettings;
import dev.gatehouse.state.redis.RedisTls;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the keys are.
 *
 * @param prefix the root key, with one slash at its end and none at its start
 */
public record RedisSource(RedisSettings settings, String prefix) {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** Throws a {@code ConfigException} that names the faulty option. */
    public static RedisSource of(RedisProviderOptions options) {
        String root = options.rootKey().replaceAll("^/+|/+$", "");
        if (root.isEmpty()) {
            throw new ConfigException("rootKey: it cannot be empty");
        }
        if (options.db() < 0) {
            throw new ConfigException("db: expected 0 or more");
        }
        ProviderTls tls = options.tls();
        return new RedisSource(
                new RedisSettings(
                        deployment(options.sentinel()),
                        endpoints(options),
                        new Login(options.username(), options.password()),
                        options.db(),
                        tls == null ? null : new RedisTls(tls.ca(), tls.cert(), tls.key(), tls.insecureSkipVerify()),
                        TIMEOUT),
                root + "/");
    }

    /** Matches the keys below the root, whatever characters that has. */
    String pattern() {
        return prefix.replaceAll("[\\\\*?\\[\\]]", "\\\\$0") + "*";
    }

    private static List<Endpoint> endpoints(RedisProviderOptions options) {
        boolean sentinel = options.sentinel() != null;
        if (!sentinel && options.endpoints().size() > 1) {
            throw new ConfigException("endpoints: several addresses need the sentinel section");
        }
        int port = sentinel ? Endpoint.SENTINEL_PORT : Endpoint.REDIS_PORT;
        try {
            return options.endpoints().stream()
                    .map(text -> Endpoint.parse(text, port))
                    .toList();
        } catch (ConfigException fault) {
            throw new ConfigException("endpoints: " + fault.getMessage());
        }
    }

    private static Deployment deployment(RedisProviderOptions.@Nullable Sentinel sentinel) {
        return sentinel == null
                ? new Deployment.Standalone()
                : new Deployment.Sentinel(
                        sentinel.masterName(),
                        new Login(sentinel.username(), sentinel.password()),
                        target(sentinel),
                        sentinel.useDisconnectedReplicas());
    }

    private static Deployment.Target target(RedisProviderOptions.Sentinel sentinel) {
        if (sentinel.replicaStrategy()) {
            return Deployment.Target.REPLICA;
        }
        if (sentinel.randomStrategy()) {
            return Deployment.Target.RANDOM;
        }
        return sentinel.latencyStrategy() ? Deployment.Target.NEAREST : Deployment.Target.MASTER;
    }
}
