package dev.gatehouse.gateway.tcp;

import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.connection.Destination;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.tls.pki.HostNames;
import dev.gatehouse.gateway.tls.server.SecureRouter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decides between the TCP routers and the HTTP routers of one entry point. Without TLS, TCP routers come first. With
 * TLS the order is: HTTPS routers that name the host, TCP routers, HTTPS routers for any host, and last a TCP router
 * whose rule is just {@code HostSNI(`*`)}.
 */
public final class SharedPort {
    private static final Destination HTTP = new Destination.Http();
    private static final Destination NO_ROUTER = new Destination.Refuse("no TCP router takes this Postgres client");
    private static final String ANY_HOST = "*";

    private final TcpRoutes tcp;
    private final Set<String> httpsHosts = new HashSet<>();
    private final boolean httpsForAnyHost;
    private final BiFunction<ClientConnection, ClientHello, Destination> https;
    private final boolean relaysAcme;

    /** {@code relaysAcme} lets TCP routers take ACME's TLS challenges. */
    public SharedPort(
            TcpRoutes tcp,
            List<SecureRouter> httpsRouters,
            BiFunction<ClientConnection, ClientHello, Destination> https,
            boolean relaysAcme) {
        for (SecureRouter router : httpsRouters) {
            if (router.hosts().isEmpty()) {
                httpsHosts.add(ANY_HOST);
            }
            router.hosts().forEach(host -> httpsHosts.add(HostNames.canonical(host)));
        }
        this.httpsForAnyHost = httpsHosts.remove(ANY_HOST);
        this.tcp = tcp;
        this.https = https;
        this.relaysAcme = relaysAcme;
    }

    public Destination route(ClientConnection connection, @Nullable ClientHello hello) {
        if (hello == null) {
            TcpRoute route = tcp.match(connection, null);
            return route == null ? HTTP : route.target().of(connection, null);
        }
        TcpRoute route = tcp.hasSecure() && !isKeptFromTcp(hello) ? tcp.match(connection, hello) : null;
        return route == null || (route.catchAll() && httpsForAnyHost)
                ? https.apply(connection, hello)
                : route.target().of(connection, hello);
    }

    /** Where no router has TLS, a client's first bytes could change nothing, so there is no need to wait for them. */
    public @Nullable Destination routeUnheard(ClientConnection connection) {
        boolean expectsTls = tcp.hasSecure() || httpsForAnyHost || !httpsHosts.isEmpty();
        TcpRoute route = expectsTls ? null : tcp.match(connection, null);
        return route == null ? null : route.target().of(connection, null);
    }

    public boolean offersStartTls() {
        return tcp.hasSecure();
    }

    public Destination routeStartTls(ClientConnection connection, ClientHello hello) {
        TcpRoute route = tcp.match(connection, hello);
        return route == null ? NO_ROUTER : route.target().of(connection, hello);
    }

    private boolean isKeptFromTcp(ClientHello hello) {
        return (!relaysAcme && hello.protocols().contains("acme-tls/1"))
                || httpsHosts.contains(hello.serverName())
                || httpsHosts.contains(HostNames.wildcardOf(hello.serverName()));
    }
}
