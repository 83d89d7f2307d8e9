package dev.gatehouse.gateway.middleware.ipallowlist;

import dev.gatehouse.gateway.http.Statuses;
import dev.gatehouse.gateway.middleware.Middleware;
import dev.gatehouse.gateway.middleware.MiddlewareContext;
import dev.gatehouse.gateway.middleware.MiddlewareFactory;
import dev.gatehouse.gateway.middleware.clientip.IpStrategy;

/** Makes {@code ipAllowList}. */
public final class IpAllowListFactory implements MiddlewareFactory<IpAllowListOptions> {
    @Override
    public String kind() {
        return "ipAllowList";
    }

    @Override
    public Class<IpAllowListOptions> optionsType() {
        return IpAllowListOptions.class;
    }

    @Override
    public Middleware create(IpAllowListOptions options, MiddlewareContext context) {
        int status = options.rejectStatusCode() == 0 ? 403 : options.rejectStatusCode();
        if (status < 200 || Statuses.reason(status).isEmpty()) {
            throw context.refusal("rejectStatusCode", "must be a registered HTTP status from 200 up, such as 404");
        }
        IpStrategy strategy = IpStrategy.of(options.ipStrategy(), "ipStrategy", context);
        AllowedClients allowed = AllowedClients.of(options.sourceRange(), options.dynamicList(), context);
        return next -> new IpAllowListHandler(allowed, strategy, status, next);
    }
}
