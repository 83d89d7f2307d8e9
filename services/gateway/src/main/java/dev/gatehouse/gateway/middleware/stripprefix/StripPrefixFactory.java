package dev.gatehouse.gateway.middleware.stripprefix;

import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;

/** Makes {@code stripPrefix}. */
public final class StripPrefixFactory implements MiddlewareFactory<StripPrefixOptions> {
    @Override
    public String kind() {
        return "stripPrefix";
    }

    @Override
    public Class<StripPrefixOptions> optionsType() {
        return StripPrefixOptions.class;
    }

    @Override
    public Middleware create(StripPrefixOptions options, MiddlewareContext context) {
        if (options.prefixes().isEmpty()) {
            context.warn("prefixes", "is empty, so nothing is stripped");
        }
        for (int i = 0; i < options.prefixes().size(); i++) {
            String prefix = options.prefixes().get(i);
            if (!prefix.isEmpty() && !prefix.startsWith("/")) {
                context.warn("prefixes[" + i + "]", "does not start with a slash, so no path has it");
            }
        }
        return next -> new StripPrefixHandler(options.prefixes(), options.forceSlash(), next);
    }
}
