package dev.gatehouse.gateway.compile;

import dev.gatehouse.common.config.ServerAddress;
import dev.gatehouse.common.config.dynamic.Named;
import dev.gatehouse.common.config.dynamic.TcpServersTransport;
import dev.gatehouse.common.config.dynamic.TcpService;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.build.Build;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.build.Catalog;
import dev.gatehouse.gateway.service.health.Probe;
import dev.gatehouse.gateway.tcp.service.TcpTransport;
import dev.gatehouse.gateway.tcp.service.TcpTransports;
import dev.gatehouse.gateway.tls.client.BackendTls;
import dev.gatehouse.gateway.wire.client.Endpoint;
import dev.gatehouse.gateway.wire.client.NameResolver;
import dev.gatehouse.gateway.wire.tcp.RelaySettings;
import dev.gatehouse.gateway.wire.tcp.TcpProbe;
import dev.gatehouse.gateway.wire.tcp.TcpServer;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds {@code tcp.serversTransports}. A server outlives reloads for as long as its settings stay. */
final class DialingTransports implements TcpTransports {
    private static final String DEFAULT = "default@internal";
    private static final int USUAL_KEEP_ALIVE_SECONDS = 15;

    /** Linux refuses more. */
    private static final int LONGEST_KEEP_ALIVE_SECONDS = 32_767;

    private record Built(TcpServersTransport options, BackendTls tls) {}

    private record ServerKey(ServerAddress address, RelaySettings settings) {}

    private record ProbeKey(TcpServer server, String send, String expect) {}

    private final Build build;
    private final NameResolver resolver;
    private final Catalog<TcpServersTransport, Built> catalog;

    DialingTransports(Build build, NameResolver resolver) {
        Map<String, Named<TcpServersTransport>> declared =
                build.objects(config -> config.tcp().serversTransports());
        declared.put(
                DEFAULT,
                Named.of(
                        "default",
                        new Location("tcpServersTransport", 0),
                        build.staticConfig().tcpServersTransport().asServersTransport()));
        this.build = build;
        this.resolver = resolver;
        this.catalog = new Catalog<>(build, "TCP serversTransport", declared, DialingTransports::create);
    }

    @Override
    public TcpTransport of(TcpService.Servers options, BuildContext service) {
        Built transport;
        TcpServersTransport.ProxyProtocol header;
        Duration delay;
        if (options.serversTransport().isEmpty()) {
            Integer millis = options.terminationDelay();
            transport = catalog.get(DEFAULT, service.source().location());
            header = options.proxyProtocol();
            delay = millis == null ? transport.options().terminationDelay() : Duration.ofMillis(millis);
            requireKnownVersion(header, service.locate("loadBalancer.proxyProtocol.version"));
        } else {
            Location reference = service.locate("loadBalancer.serversTransport");
            transport = catalog.get(service.qualify(options.serversTransport()), reference);
            header = transport.options().proxyProtocol();
            delay = transport.options().terminationDelay();
            if (options.proxyProtocol() != null || options.terminationDelay() != null) {
                service.warn(
                        reference,
                        "beside a serversTransport, its own proxyProtocol and terminationDelay have no effect");
            }
        }
        return new Dialing(transport, header == null ? 0 : header.version(), delay);
    }

    void buildRest() {
        catalog.buildRest();
    }

    private static Built create(TcpServersTransport options, BuildContext context) {
        requireKnownVersion(options.proxyProtocol(), context.locate("proxyProtocol.version"));
        return new Built(options, BackendTls.of(options.tls().asServersTransport(), context, "tls."));
    }

    private static void requireKnownVersion(TcpServersTransport.@Nullable ProxyProtocol header, Location location) {
        if (header != null && header.version() != 1 && header.version() != 2) {
            throw new ConfigException(location, "proxyProtocol.version is 1 or 2");
        }
    }

    private static int keepAliveSeconds(Duration interval) {
        if (interval.isZero()) {
            return USUAL_KEEP_ALIVE_SECONDS;
        }
        return interval.isNegative()
                ? 0
                : (int) Math.max(1, Math.min(interval.toSeconds(), LONGEST_KEEP_ALIVE_SECONDS));
    }

    private final class Dialing implements TcpTransport {
        private final Built transport;
        private final int proxyProtocol;
        private final @Nullable Duration terminationDelay;

        Dialing(Built transport, int proxyProtocol, @Nullable Duration terminationDelay) {
            this.transport = transport;
            this.proxyProtocol = proxyProtocol;
            this.terminationDelay = terminationDelay;
        }

        @Override
        public TcpServer to(ServerAddress address, boolean tls) {
            if (tls) {
                build.state().onActivation(transport.tls()::prefetch);
            }
            RelaySettings settings = new RelaySettings(
                    transport.options().dialTimeout(),
                    keepAliveSeconds(transport.options().dialKeepAlive()),
                    tls ? transport.tls() : null,
                    proxyProtocol,
                    terminationDelay);
            return build.state()
                    .retain(
                            TcpServer.class,
                            new ServerKey(address, settings),
                            () -> new TcpServer(new Endpoint(address, resolver), settings));
        }

        @Override
        public Probe probe(ServerAddress address, boolean tls, String send, String expect) {
            TcpServer server = to(address, tls);
            return build.state()
                    .retain(
                            TcpProbe.class,
                            new ProbeKey(server, send, expect),
                            () -> new TcpProbe(server, send, expect));
        }
    }
}
