package dev.gatehouse.gateway.tcp.middleware.ipallowlist;

import dev.gatehouse.gateway.middleware.OptionContext;
import dev.gatehouse.gateway.tcp.middleware.TcpMiddleware;
import dev.gatehouse.gateway.tcp.middleware.TcpMiddlewareFactory;

/** Makes the TCP {@code ipWhiteList}, which is Traefik 2's name for {@code ipAllowList}. */
public final class TcpIpWhiteListFactory implements TcpMiddlewareFactory<TcpIpAllowListOptions> {
    @Override
    public String kind() {
        return "ipWhiteList";
    }

    @Override
    public Class<TcpIpAllowListOptions> optionsType() {
        return TcpIpAllowListOptions.class;
    }

    @Override
    public TcpMiddleware create(TcpIpAllowListOptions options, OptionContext context) {
        context.warn("", "is deprecated: use ipAllowList, which takes the same options");
        return new TcpIpAllowListFactory().create(options, context);
    }
}
