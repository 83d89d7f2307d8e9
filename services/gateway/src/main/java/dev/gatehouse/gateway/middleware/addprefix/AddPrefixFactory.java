package dev.gatehouse.gateway.middleware.addprefix;

import dev.gatehouse.common.url.UrlPaths;
import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;
import dev.gatehouse.gateway.middleware.rewrite.PathEdits;

/** Makes {@code addPrefix}. */
public final class AddPrefixFactory implements MiddlewareFactory<AddPrefixOptions> {
    @Override
    public String kind() {
        return "addPrefix";
    }

    @Override
    public Class<AddPrefixOptions> optionsType() {
        return AddPrefixOptions.class;
    }

    @Override
    public Middleware create(AddPrefixOptions options, MiddlewareContext context) {
        if (options.prefix().isEmpty()) {
            throw context.refusal("prefix", "is missing");
        }
        String encoded = UrlPaths.encode(PathEdits.rooted(options.prefix()));
        return next -> new AddPrefixHandler(encoded, next);
    }
}
