package dev.gatehouse.gateway.quarkus;

import io.quarkus.runtime.annotations.StaticInitSafe;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.SmallRyeConfigBuilderCustomizer;
import io.smallrye.config.SysPropConfigSource;

/**
 * Keeps Quarkus from a {@code .env} or {@code config/application.properties} in the working folder, which are someone
 * else's. Its own switch, {@code quarkus.config.sources.system-only}, still reads the first.
 */
@StaticInitSafe
public final class ProcessSourcesOnly implements SmallRyeConfigBuilderCustomizer {
    @Override
    public void configBuilder(SmallRyeConfigBuilder builder) {
        // Only the build discovers customizers, and it has to read our application.properties to record its values.
        if (!builder.isAddDiscoveredCustomizers()) {
            builder.setAddDefaultSources(false)
                    .withSources(
                            new SysPropConfigSource(), new EnvConfigSource(System.getenv(), EnvConfigSource.ORDINAL));
        }
    }

    @Override
    public int priority() {
        return Integer.MAX_VALUE;
    }
}
