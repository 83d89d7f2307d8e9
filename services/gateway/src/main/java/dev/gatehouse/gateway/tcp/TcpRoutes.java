package dev.gatehouse.gateway.tcp;

import dev.gatehouse.common.ip.IpAddress;
import dev.gatehouse.common.rule.tcp.TcpInput;
import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.routing.RouteTable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The TCP routers of one entry point. Those with TLS and those without never compete. */
public final class TcpRoutes {
    private final List<TcpRoute> plain;
    private final List<TcpRoute> secure;

    /** Orders the routes as HTTP routes are: by falling priority, then by provider, then by name. */
    public TcpRoutes(List<TcpRoute> plain, List<TcpRoute> secure, List<String> providerPrecedence) {
        Comparator<TcpRoute> order = Comparator.comparingLong(TcpRoute::priority)
                .reversed()
                .thenComparingInt(route -> RouteTable.rank(route.provider(), providerPrecedence))
                .thenComparing(TcpRoute::name);
        this.plain = plain.stream().sorted(order).toList();
        this.secure = secure.stream().sorted(order).toList();
    }

    boolean hasSecure() {
        return !secure.isEmpty();
    }

    /** The first route that matches: one with TLS if there is a hello, else one without. */
    @Nullable
    TcpRoute match(ClientConnection connection, @Nullable ClientHello hello) {
        List<TcpRoute> routes = hello == null ? plain : secure;
        if (routes.isEmpty()) {
            return null;
        }
        IpAddress client = IpAddress.of(connection.remote().getAddress());
        TcpInput input = hello == null
                ? new TcpInput(client, "", List.of())
                : new TcpInput(client, hello.serverName(), hello.protocols());
        for (TcpRoute route : routes) {
            if (route.rule().matches(input)) {
                return route;
            }
        }
        return null;
    }
}
