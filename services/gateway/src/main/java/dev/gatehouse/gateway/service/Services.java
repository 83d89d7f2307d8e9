package dev.gatehouse.gateway.service;

import dev.gatehouse.common.config.dynamic.LoadBalancer;
import dev.gatehouse.common.config.dynamic.Service;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.build.Build;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.build.Catalog;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.middleware.Middlewares;
import dev.gatehouse.gateway.observe.Instruments;
import dev.gatehouse.gateway.upstream.Forwarder;
import dev.gatehouse.gateway.upstream.ServerUrl;
import dev.gatehouse.gateway.upstream.Transports;
import java.util.Map;

/** The services of one compilation. */
public final class Services {
    private final Map<String, Handler> internal;
    private final Middlewares middlewares;
    private final Transports transports;
    private final Instruments instruments;
    private final Catalog<Service, Handler> catalog;

    /** {@code internal} holds the gateway's own services by full name. */
    public Services(
            Build build,
            Map<String, Handler> internal,
            Middlewares middlewares,
            Transports transports,
            Instruments instruments) {
        this.internal = internal;
        this.middlewares = middlewares;
        this.transports = transports;
        this.instruments = instruments;
        this.catalog = new Catalog<>(
                build, "service", build.objects(config -> config.http().services()), this::create);
    }

    /** The service with this full name; throws a {@link ConfigException} if it is missing or disabled. */
    public Handler get(String name, Location reference) {
        Handler own = internal.get(name);
        return own != null ? own : catalog.get(name, reference);
    }

    public void buildRest() {
        catalog.buildRest();
    }

    private Handler create(Service service, BuildContext context) {
        LoadBalancer balancer = service.loadBalancer();
        if (balancer == null || balancer.servers().size() != 1) {
            throw new ConfigException("only a loadBalancer with one server can be served");
        }
        LoadBalancer.Server server = balancer.servers().get(0);
        ServerUrl url = ServerUrl.parse(server.url());
        Handler forwarder = new Forwarder(
                transports.named(balancer.serversTransport(), context, "loadBalancer.serversTransport"),
                url,
                balancer.passHostHeader(),
                server.preservePath());
        return middlewares
                .listed(service.middlewares(), context, "middlewares")
                .wrap(instruments.server(context, url, forwarder));
    }
}
