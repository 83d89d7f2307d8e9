package dev.gatehouse.gateway.middleware.chain;

import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;

/** Makes {@code chain}, which has no handler of its own. */
public final class ChainFactory implements MiddlewareFactory<ChainOptions> {
    @Override
    public String kind() {
        return "chain";
    }

    @Override
    public Class<ChainOptions> optionsType() {
        return ChainOptions.class;
    }

    @Override
    public Middleware create(ChainOptions options, MiddlewareContext context) {
        if (options.middlewares().isEmpty()) {
            context.warn("middlewares", "is empty, so the chain does nothing");
        }
        return context.middlewares().listed(options.middlewares(), context.object(), "chain.middlewares");
    }
}
