package dev.gatehouse.gateway.middleware.replacepath;

import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;
import dev.gatehouse.gateway.middleware.rewrite.PathEdits;

/** Makes {@code replacePath}. */
public final class ReplacePathFactory implements MiddlewareFactory<ReplacePathOptions> {
    @Override
    public String kind() {
        return "replacePath";
    }

    @Override
    public Class<ReplacePathOptions> optionsType() {
        return ReplacePathOptions.class;
    }

    @Override
    public Middleware create(ReplacePathOptions options, MiddlewareContext context) {
        String broken = PathEdits.brokenEscape(options.path());
        if (broken != null) {
            throw context.refusal("path", "has the broken escape \"" + broken + "\"; a percent sign is written %25");
        }
        String path = PathEdits.fromWritten(options.path());
        return next -> new ReplacePathHandler(path, next);
    }
}
