package dev.gatehouse.gateway.compile;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.config.dynamic.Named;
import dev.gatehouse.common.config.staticconfig.StaticConfig;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/**
 * Lets a router, service or transport that an edit made unreadable go on serving as it was, while the rest of the edit
 * applies. Guards are left out on purpose: a middleware or TLS option that its author meant to tighten must not stay
 * as loose as it was.
 */
public final class LastGood {
    private final StaticConfig config;
    private final Diagnostics diagnostics;

    private LastGood(StaticConfig config, Diagnostics diagnostics) {
        this.config = config;
        this.diagnostics = diagnostics;
    }

    public static DynamicConfig patch(
            DynamicConfig edited, DynamicConfig serving, StaticConfig config, Diagnostics diagnostics) {
        LastGood lastGood = new LastGood(config, diagnostics);
        DynamicConfig.Http now = edited.http();
        DynamicConfig.Http before = serving.http();
        DynamicConfig.Http http = new DynamicConfig.Http(
                lastGood.keep(
                        "router",
                        now.routers(),
                        before.routers(),
                        lastGood.lostItsRule("router", DeclaredRouter::rule)),
                lastGood.keep("service", now.services(), before.services(), (a, b) -> false),
                now.middlewares(),
                lastGood.keep(
                        "serversTransport", now.serversTransports(), before.serversTransports(), (a, b) -> false));
        return new DynamicConfig(
                http,
                lastGood.tcp(edited.tcp(), serving.tcp()),
                lastGood.udp(edited.udp(), serving.udp()),
                edited.tls());
    }

    private DynamicConfig.Tcp tcp(DynamicConfig.Tcp now, DynamicConfig.Tcp before) {
        return new DynamicConfig.Tcp(
                keep("TCP router", now.routers(), before.routers(), lostItsRule("TCP router", DeclaredTcpRouter::rule)),
                keep("TCP service", now.services(), before.services(), (a, b) -> false),
                now.middlewares(),
                keep("TCP serversTransport", now.serversTransports(), before.serversTransports(), (a, b) -> false));
    }

    private DynamicConfig.Udp udp(DynamicConfig.Udp now, DynamicConfig.Udp before) {
        return new DynamicConfig.Udp(
                keep("UDP router", now.routers(), before.routers(), (a, b) -> false),
                keep("UDP service", now.services(), before.services(), (a, b) -> false));
    }

    private <T> Map<String, Named<T>> keep(
            String kind,
            Map<String, Named<T>> edited,
            Map<String, Named<T>> serving,
            BiPredicate<Named<T>, Named<T>> otherwiseUnreadable) {
        Map<String, Named<T>> kept = new LinkedHashMap<>(edited);
        kept.replaceAll((name, now) -> {
            Named<T> before = serving.get(name);
            if (before == null || before.isBroken() || !(now.isBroken() || otherwiseUnreadable.test(now, before))) {
                return now;
            }
            diagnostics.warning(now.location(), kind + " " + name + " keeps its last good configuration");
            return before;
        });
        return kept;
    }

    private <T> BiPredicate<Named<T>, Named<T>> lostItsRule(String kind, BiConsumer<Named<T>, StaticConfig> parser) {
        return (now, before) -> lostItsRule(kind, now, before, parser);
    }

    private <T> boolean lostItsRule(
            String kind, Named<T> now, Named<T> before, BiConsumer<Named<T>, StaticConfig> parser) {
        if (now.salvaged().equals(before.salvaged())) {
            return false;
        }
        try {
            parser.accept(before, config);
        } catch (ConfigException neverGood) {
            return false;
        }
        try {
            parser.accept(now, config);
            return false;
        } catch (ConfigException fault) {
            diagnostics.error(fault.locationOr(now.location()), kind + " " + now.name() + ": " + fault.getMessage());
            return true;
        }
    }
}
