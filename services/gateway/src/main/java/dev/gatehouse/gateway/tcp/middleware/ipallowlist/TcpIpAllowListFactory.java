package dev.gatehouse.gateway.tcp.middleware.ipallowlist;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.gateway.middleware.OptionContext;
import dev.gatehouse.gateway.middleware.ipallowlist.AllowedClients;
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
        AllowedClients allowed = AllowedClients.of(options.sourceRange(), options.dynamicList(), context);
        String refusal = "it is not in " + context.object().name();
        return (next, place) -> connection -> {
            if (allowed.contains(IpAddress.of(connection.client().remote().getAddress()))) {
                next.handle(connection);
            } else {
                connection.refuse(refusal);
            }
        };
    }
}
