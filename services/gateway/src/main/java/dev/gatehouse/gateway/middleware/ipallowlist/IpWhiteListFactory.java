package dev.gatehouse.gateway.middleware.ipallowlist;

import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;

/** Makes {@code ipWhiteList}, which is Traefik 2's name for {@code ipAllowList}. */
public final class IpWhiteListFactory implements MiddlewareFactory<IpWhiteListOptions> {
    @Override
    public String kind() {
        return "ipWhiteList";
    }

    @Override
    public Class<IpWhiteListOptions> optionsType() {
        return IpWhiteListOptions.class;
    }

    @Override
    public Middleware create(IpWhiteListOptions options, MiddlewareContext context) {
        context.warn("", "is deprecated: use ipAllowList, which takes the same options");
        return new IpAllowListFactory()
                .create(
                        new IpAllowListOptions(options.sourceRange(), options.dynamicList(), options.ipStrategy(), 0),
                        context);
    }
}
