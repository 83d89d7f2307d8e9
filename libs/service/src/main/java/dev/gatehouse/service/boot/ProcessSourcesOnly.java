package dev.gatehouse.service.boot;

import io.quarkus.runtime.annotations.StaticInitSafe;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.SmallRyeConfigBuilderCustomizer;
import io.smallrye.config.SysPropConfigSource;

/** Takes the working folder's {@code .env} out of what {@code quarkus.config.sources.system-only} still reads. */
@StaticInitSafe
public final class ProcessSourcesOnly implements SmallRyeConfigBuilderCustomizer {
    @Override
    public void configBuilder(SmallRyeConfigBuilder builder) {
        // The build calls this too, with the default sources, and needs application.properties from among them.
        if (builder.isAddSystemSources() && !builder.isAddDefaultSources()) {
            builder.setAddSystemSources(false)
                    .withSources(
                            new SysPropConfigSource(), new EnvConfigSource(System.getenv(), EnvConfigSource.ORDINAL));
        }
    }

    @Override
    public int priority() {
        return Integer.MAX_VALUE;
    }
}
