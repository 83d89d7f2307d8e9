package dev.gatehouse.gateway.tcp.service;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.config.ServerAddress;
import dev.gatehouse.common.config.dynamic.TcpService;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.service.health.ActiveCheck;
import dev.gatehouse.gateway.service.health.Health;
import dev.gatehouse.gateway.service.health.HealthChanges;
import dev.gatehouse.gateway.service.health.Probe;
import dev.gatehouse.gateway.service.health.ServerHealth;
import dev.gatehouse.gateway.state.Generation;
import java.time.Duration;

/** Gives the servers of one TCP load balancer their health checks, carrying over what earlier configurations knew. */
final class TcpChecks {
    private static final int LONGEST_TEXT = 65_535;

    private record ServerKey(String service, TcpService.Server server) {}

    private record CheckKey(ServerKey server, Probe probe, ActiveCheck.Timing timing) {}

    private final TcpService.Check options;
    private final TcpTransport transport;
    private final BuildContext service;
    private final ActiveCheck.Timing timing;

    TcpChecks(TcpService.Check options, TcpTransport transport, BuildContext service) {
        this.options = options;
        this.transport = transport;
        this.service = service;
        if (options.port() < 0 || options.port() > 65_535) {
            throw new ConfigException(locate("port"), "healthCheck.port must be from 1 to 65535");
        }
        if (Math.max(options.send().length(), options.expect().length()) > LONGEST_TEXT) {
            throw new ConfigException(
                    locate("send"), "healthCheck.send and expect hold " + LONGEST_TEXT + " characters at most");
        }
        TcpService.Check defaults = Binder.defaults(TcpService.Check.class);
        Duration interval = positive("interval", options.interval(), defaults.interval());
        Duration unhealthy = options.unhealthyInterval();
        this.timing = new ActiveCheck.Timing(
                interval,
                unhealthy == null ? interval : positive("unhealthyInterval", unhealthy, defaults.interval()),
                positive("timeout", options.timeout(), defaults.timeout()));
    }

    Health of(TcpService.Server server, ServerAddress address) {
        Generation state = service.state();
        HealthChanges changes = HealthChanges.of(state);
        ServerKey key = new ServerKey(service.name(), server);
        String label = "Server " + server.address() + " of TCP service " + service.name();
        ServerHealth health = state.retain(ServerHealth.class, key, () -> new ServerHealth(label, changes));
        ServerAddress probed = options.port() == 0 ? address : new ServerAddress(address.host(), options.port());
        Probe probe = transport.probe(probed, server.tls(), options.send(), options.expect());
        ActiveCheck check = state.retain(
                ActiveCheck.class, new CheckKey(key, probe, timing), () -> new ActiveCheck(health, probe, timing));
        // Traefik has no metric for the health of TCP servers.
        state.onActivation(() -> health.follow(check, up -> {}));
        return health;
    }

    private Duration positive(String option, Duration given, Duration fallback) {
        if (given.compareTo(Duration.ZERO) > 0) {
            return given;
        }
        service.warn(
                locate(option), "healthCheck." + option + " must be above zero; using " + fallback.toSeconds() + "s");
        return fallback;
    }

    private Location locate(String option) {
        return service.locate("loadBalancer.healthCheck." + option);
    }
}
