package dev.gatehouse.gateway.service.failover;

import dev.gatehouse.common.config.dynamic.Service;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.service.health.Health;
import dev.gatehouse.gateway.service.reference.BuiltService;
import dev.gatehouse.gateway.service.reference.ServiceLookup;
import java.util.Objects;

/** Sends requests to a main service while it is up, and otherwise to a fallback. */
public final class Failover implements Handler, Health {
    private final Handler main;
    private final Health mainHealth;
    private final Handler fallback;
    private final Health fallbackHealth;

    private Failover(Handler main, Health mainHealth, Handler fallback, Health fallbackHealth) {
        this.main = main;
        this.mainHealth = mainHealth;
        this.fallback = fallback;
        this.fallbackHealth = fallbackHealth;
    }

    public static BuiltService build(Service.Failover options, BuildContext service, ServiceLookup services) {
        BuiltService main = services.named(options.service(), service, "failover.service");
        BuiltService spare = services.named(options.fallback(), service, "failover.fallback");
        boolean checked = options.healthCheck() != null;
        Health spareHealth = checked ? spare.requireHealth(service, "failover.fallback") : Health.ASSUMED;
        Handler fallback = whileUp(spare.handler(), spareHealth);
        Service.FailoverErrors errors = options.errors();
        Failover failover;
        if (errors == null || errors.status().isEmpty()) {
            if (errors != null) {
                service.warn(service.locate("failover.errors"), "errors has no effect without status");
            }
            Health health = main.requireHealth(service, "failover.service");
            failover = new Failover(main.handler(), health, fallback, spareHealth);
        } else {
            Health health = Objects.requireNonNullElse(main.health(), Health.ASSUMED);
            Handler replaying = new ReplayOnError(main.handler(), fallback, errors, service);
            failover = new Failover(replaying, health, fallback, spareHealth);
        }
        return checked ? BuiltService.reporting(failover, failover) : BuiltService.silent(failover, service.name());
    }

    private static Handler whileUp(Handler handler, Health health) {
        return (request, responder) -> {
            if (health.isUp()) {
                handler.handle(request, responder);
            } else {
                responder.respond(Response.error(503, "Service Unavailable"));
            }
        };
    }

    @Override
    public void handle(Request request, Responder responder) {
        (mainHealth.isUp() ? main : fallback).handle(request, responder);
    }

    @Override
    public boolean isUp() {
        return mainHealth.isUp() || fallbackHealth.isUp();
    }
}
