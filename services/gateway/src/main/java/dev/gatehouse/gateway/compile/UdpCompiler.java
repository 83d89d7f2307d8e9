package dev.gatehouse.gateway.compile;

import dev.gatehouse.common.config.ServerAddress;
import dev.gatehouse.common.config.dynamic.Service;
import dev.gatehouse.common.config.dynamic.UdpRouter;
import dev.gatehouse.common.config.dynamic.UdpService;
import dev.gatehouse.common.config.staticconfig.ListenAddress;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.gateway.build.Build;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.build.Catalog;
import dev.gatehouse.gateway.build.RouterEntryPoints;
import dev.gatehouse.gateway.build.ServerAddresses;
import dev.gatehouse.gateway.service.balance.Balancer;
import dev.gatehouse.gateway.service.balance.Member;
import dev.gatehouse.gateway.service.balance.RoundRobin;
import dev.gatehouse.gateway.service.balance.Turns;
import dev.gatehouse.gateway.service.health.Health;
import dev.gatehouse.gateway.service.health.HealthChanges;
import dev.gatehouse.gateway.wire.client.Endpoint;
import dev.gatehouse.gateway.wire.client.NameResolver;
import dev.gatehouse.gateway.wire.udp.UdpRoute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Builds the {@code udp} sections of all providers. */
final class UdpCompiler {
    private final Build build;
    private final NameResolver resolver;
    private final Catalog<UdpService, UdpRoute> services;

    UdpCompiler(Build build, NameResolver resolver) {
        this.build = build;
        this.resolver = resolver;
        this.services = new Catalog<>(
                build, "UDP service", build.objects(config -> config.udp().services()), this::service);
    }

    /** The route of each entry point that has one. As in Traefik, the router whose name sorts last wins. */
    Map<String, UdpRoute> compile() {
        Map<String, UdpRoute> routes = new HashMap<>();
        Map<String, String> winners = new HashMap<>();
        new TreeMap<>(build.objects(config -> config.udp().routers()))
                .descendingMap()
                .forEach((name, source) -> {
                    BuildContext router = new BuildContext(build, "UDP router", name, source);
                    try {
                        List<String> entryPoints = entryPoints(source.options(), router);
                        UdpRoute route = route(source.options(), router);
                        for (String entryPoint : entryPoints) {
                            routes.putIfAbsent(entryPoint, route);
                            String winner = winners.putIfAbsent(entryPoint, name);
                            if (winner != null) {
                                router.warn("it gets nothing on entry point " + entryPoint + ", which " + winner
                                        + " takes");
                            }
                        }
                    } catch (ConfigException fault) {
                        router.report(fault);
                    }
                });
        return routes;
    }

    /** Checks what no router uses. */
    void buildRest() {
        services.buildRest();
    }

    private List<String> entryPoints(UdpRouter options, BuildContext router) {
        if (!options.entryPoints().isEmpty()) {
            return RouterEntryPoints.of(options.entryPoints(), ListenAddress.Protocol.UDP, router);
        }
        Set<String> all = ConfigCompiler.udpEntryPoints(build.staticConfig()).keySet();
        if (all.isEmpty()) {
            throw new ConfigException("no entry point listens for UDP; its address would be such as :53/udp");
        }
        return List.copyOf(all);
    }

    private UdpRoute route(UdpRouter options, BuildContext router) {
        if (options.service().isEmpty()) {
            throw new ConfigException("it names no service");
        }
        return services.get(router.qualify(options.service()), router.locate("service"));
    }

    private UdpRoute service(UdpService options, BuildContext service) {
        UdpService.Servers servers = options.loadBalancer();
        List<Member<UdpRoute>> members = servers != null
                ? servers(servers, service)
                : children(Objects.requireNonNull(options.weighted()), service);
        Balancer<UdpRoute> balancer =
                new Balancer<>(members, new RoundRobin(Turns.of(service)), HealthChanges.of(service.state()));
        return client -> {
            UdpRoute chosen = balancer.next(client);
            return chosen == null ? null : chosen.serverFor(client);
        };
    }

    private List<Member<UdpRoute>> servers(UdpService.Servers options, BuildContext service) {
        List<Member<UdpRoute>> members = new ArrayList<>();
        for (int i = 0; i < options.servers().size(); i++) {
            String written = options.servers().get(i).address();
            ServerAddress address = ServerAddresses.read(written, i, service);
            if (address != null) {
                Endpoint server =
                        service.state().retain(Endpoint.class, address, () -> new Endpoint(address, resolver));
                members.add(new Member<>(written, 1, Health.ASSUMED, client -> server));
            }
        }
        return members;
    }

    private List<Member<UdpRoute>> children(UdpService.Weighted options, BuildContext service) {
        List<Member<UdpRoute>> members = new ArrayList<>();
        for (int i = 0; i < options.services().size(); i++) {
            Service.Member each = options.services().get(i);
            UdpRoute child =
                    services.get(service.qualify(each.name()), service.locate("weighted.services[" + i + "].name"));
            if (each.weight() > 0) {
                members.add(new Member<>(each.name(), each.weight(), Health.ASSUMED, child));
            }
        }
        return members;
    }
}
