package dev.gatehouse.ipupdate.config;

import dev.gatehouse.common.ip.IpSet;
import dev.gatehouse.ipupdate.access.Tokens;
import dev.gatehouse.ipupdate.edit.Target;
import dev.gatehouse.service.boot.ServiceConfig;
import dev.gatehouse.service.settings.ListenAddress;
import dev.gatehouse.state.redis.RedisSettings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checked settings. */
public record Config(
        ListenAddress listen,
        Tokens tokens,
        Storage storage,
        Widest widest,
        IpSet trustedProxies,
        @Nullable Path auditLog)
        implements ServiceConfig {
    /** Where the list is kept. */
    public sealed interface Storage {}

    /** In a middleware of a dynamic configuration file. The path is as it was given, since answers repeat it. */
    public record InFile(String path, Target target, boolean inPlace) implements Storage {}

    /**
     * In Redis, under the name that a {@code dynamicList} gives.
     *
     * @param unused the settings for a file that were given all the same
     */
    public record InRedis(RedisSettings redis, String list, List<String> unused) implements Storage {}

    /** The shortest prefixes that an entry may have. */
    public record Widest(int ipv4, int ipv6) {}
}
