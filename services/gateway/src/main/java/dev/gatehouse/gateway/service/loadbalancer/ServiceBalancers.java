package dev.gatehouse.gateway.service.loadbalancer;

import dev.gatehouse.common.config.dynamic.Service;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.service.balance.Member;
import dev.gatehouse.gateway.service.balance.Rendezvous;
import dev.gatehouse.gateway.service.balance.RoundRobin;
import dev.gatehouse.gateway.service.balance.Turns;
import dev.gatehouse.gateway.service.health.Health;
import dev.gatehouse.gateway.service.reference.BuiltService;
import dev.gatehouse.gateway.service.reference.ServiceLookup;
import java.util.ArrayList;
import java.util.List;

/** Builds the services that spread requests over other services. */
public final class ServiceBalancers {
    private final ServiceLookup services;

    public ServiceBalancers(ServiceLookup services) {
        this.services = services;
    }

    public BuiltService weighted(Service.Weighted options, BuildContext service) {
        boolean checked = options.healthCheck() != null;
        return Spread.over(
                members(options.services(), checked, service, "weighted"),
                new RoundRobin(Turns.of(service)),
                Spread.cookie(options.sticky(), service, "weighted.sticky"),
                checked,
                service);
    }

    public BuiltService highestRandomWeight(Service.HighestRandomWeight options, BuildContext service) {
        boolean checked = options.healthCheck() != null;
        List<Member<Handler>> members = members(options.services(), checked, service, "highestRandomWeight");
        return Spread.over(members, new Rendezvous(), null, checked, service);
    }

    private List<Member<Handler>> members(
            List<Service.Member> listed, boolean checked, BuildContext service, String kind) {
        List<Member<Handler>> members = new ArrayList<>();
        for (int i = 0; i < listed.size(); i++) {
            Service.Member each = listed.get(i);
            String option = kind + ".services[" + i + "].name";
            BuiltService child = services.named(each.name(), service, option);
            Health health = checked ? child.requireHealth(service, option) : Health.ASSUMED;
            if (each.weight() > 0) {
                members.add(new Member<>(each.name(), each.weight(), health, child.handler()));
            }
        }
        return members;
    }
}
