package dev.gatehouse.gateway.middleware.ipallowlist;

import dev.gatehouse.common.ip.IpRange;
import dev.gatehouse.common.ip.IpSet;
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
        if (options.sourceRange().isEmpty()) {
            throw context.refusal("sourceRange", "is missing; list the addresses and ranges to admit");
        }
        int status = options.rejectStatusCode() == 0 ? 403 : options.rejectStatusCode();
        if (status < 200 || Statuses.reason(status).isEmpty()) {
            throw context.refusal("rejectStatusCode", "must be a registered HTTP status from 200 up, such as 404");
        }
        IpSet allowed = IpSet.of(context.readEach("sourceRange", options.sourceRange(), IpRange::parse));
        IpStrategy strategy = IpStrategy.of(options.ipStrategy(), "ipStrategy", context);
        return next -> new IpAllowListHandler(allowed, strategy, status, next);
    }
}
