package dev.gatehouse.gateway.service.loadbalancer;

import dev.gatehouse.common.config.dynamic.HealthCheck;
import dev.gatehouse.common.config.dynamic.LoadBalancer;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.observe.Instruments;
import dev.gatehouse.gateway.service.health.ActiveCheck;
import dev.gatehouse.gateway.service.health.Health;
import dev.gatehouse.gateway.service.health.HealthChanges;
import dev.gatehouse.gateway.service.health.PassiveCheck;
import dev.gatehouse.gateway.service.health.Probe;
import dev.gatehouse.gateway.service.health.ServerHealth;
import dev.gatehouse.gateway.service.probe.ProbeAddress;
import dev.gatehouse.gateway.service.probe.Probes;
import dev.gatehouse.gateway.state.Generation;
import dev.gatehouse.gateway.upstream.ServerUrl;
import dev.gatehouse.gateway.upstream.Transport;
import org.jspecify.annotations.Nullable;

/** Gives the servers of one load balancer their health checks, carrying over what earlier configurations knew. */
final class ServerChecks {
    private static final int MOST_FAILED_ATTEMPTS = 10_000;

    record Checked(Health health, @Nullable PassiveCheck passive) {}

    private record PassiveKey(ServerKey server, LoadBalancer.PassiveHealthCheck options) {}

    /** The pool is the same object for as long as the transport's settings are the same. */
    private record ActiveKey(ServerKey server, HealthCheck options, Handler pool) {}

    private final BuildContext service;
    private final Transport transport;
    private final Instruments instruments;
    private final @Nullable Probes probes;
    private final LoadBalancer.@Nullable PassiveHealthCheck passive;

    ServerChecks(LoadBalancer options, BuildContext service, Transport transport, Instruments instruments) {
        HealthCheck active = options.healthCheck();
        this.service = service;
        this.transport = transport;
        this.instruments = instruments;
        this.probes = active == null ? null : new Probes(active, service);
        this.passive = usable(options.passiveHealthCheck(), service);
    }

    Checked of(ServerKey key, ServerUrl url) {
        if (probes == null && passive == null) {
            return new Checked(Health.ASSUMED, null);
        }
        Generation state = service.state();
        HealthChanges changes = HealthChanges.of(state);
        String label = "Server " + url.text() + " of service " + service.name();
        ServerHealth health = state.retain(ServerHealth.class, key, () -> new ServerHealth(label, changes));
        ActiveCheck check = probes == null ? null : active(probes, key, url, health);
        Instruments.HealthGauge gauge = instruments.health(service, url);
        state.onActivation(() -> health.follow(check, gauge));
        return new Checked(health, passive == null ? null : passive(passive, key, health));
    }

    private ActiveCheck active(Probes all, ServerKey key, ServerUrl url, ServerHealth health) {
        ProbeAddress address = all.address(url);
        Handler pool = transport.to(address.origin());
        Probe probe = all.probe(key.url(), address, pool);
        return service.state()
                .retain(
                        ActiveCheck.class,
                        new ActiveKey(key, all.options(), pool),
                        () -> new ActiveCheck(health, probe, all.timing()));
    }

    private PassiveCheck passive(LoadBalancer.PassiveHealthCheck options, ServerKey key, ServerHealth health) {
        return service.state()
                .retain(
                        PassiveCheck.class,
                        new PassiveKey(key, options),
                        () -> new PassiveCheck(health, options.maxFailedAttempts(), options.failureWindow()));
    }

    private static LoadBalancer.@Nullable PassiveHealthCheck usable(
            LoadBalancer.@Nullable PassiveHealthCheck options, BuildContext service) {
        if (options == null) {
            return null;
        }
        if (options.failureWindow().isNegative() || options.failureWindow().isZero()) {
            service.warn(
                    service.locate("loadBalancer.passiveHealthCheck.failureWindow"),
                    "passiveHealthCheck has no effect unless failureWindow is above zero");
            return null;
        }
        int attempts = Math.max(1, Math.min(options.maxFailedAttempts(), MOST_FAILED_ATTEMPTS));
        if (attempts != options.maxFailedAttempts()) {
            service.warn(
                    service.locate("loadBalancer.passiveHealthCheck.maxFailedAttempts"),
                    "maxFailedAttempts must be from 1 to " + MOST_FAILED_ATTEMPTS + "; using " + attempts);
        }
        return new LoadBalancer.PassiveHealthCheck(options.failureWindow(), attempts);
    }
}
