package dev.gatehouse.gateway.tcp.middleware.ipallowlist;

import dev.gatehouse.common.ip.IpRange;
import dev.gatehouse.common.ip.IpSet;
import dev.gatehouse.gateway.middleware.OptionContext;
import dev.gatehouse.gateway.tcp.middleware.TcpMiddleware;
import dev.gatehouse.gateway.tcp.middleware.TcpMiddlewareFactory;

/** Makes the TCP {@code ipAllowList}. */
public final class TcpIpAllowListFactory implements TcpMiddlewareFactory<TcpIpAllowListOptions> {
    @Override
    public String kind() {
        return "ipAllowList";
    }

    @Override
    public Class<TcpIpAllowListOptions> optionsType() {
        return TcpIpAllowListOptions.class;
    }

    @Override
    public TcpMiddleware create(TcpIpAllowListOptions options, OptionContext context) {
        if (options.sourceRange().isEmpty()) {
            throw context.refusal("sourceRange", "is missing; list the addresses and ranges to admit");
        }
        IpSet allowed = IpSet.of(context.readEach("sourceRange", options.sourceRange(), IpRange::parse));
        String refusal = "it is not in " + context.object().name();
        return (next, place) -> connection -> {
            if (allowed.contains(connection.client().remote().getAddress())) {
                next.handle(connection);
            } else {
                connection.refuse(refusal);
            }
        };
    }
}
