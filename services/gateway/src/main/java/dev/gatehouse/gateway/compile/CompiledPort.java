package dev.gatehouse.gateway.compile;

import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.connection.Destination;
import dev.gatehouse.gateway.connection.Port;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.routing.Route;
import dev.gatehouse.gateway.routing.RouteTable;
import dev.gatehouse.gateway.tcp.SharedPort;
import org.jspecify.annotations.Nullable;

/**
 * The routers of one entry point. It takes requests that have passed the entry point's filters.
 *
 * @param plain the routers without TLS
 * @param secure the routers with TLS
 * @param relays decides between these routers and the TCP routers
 */
public record CompiledPort(
        RouteTable<CompiledRouter> plain, RouteTable<CompiledRouter> secure, SharedPort relays, Handler notFound)
        implements Port {

    @Override
    public Destination route(ClientConnection connection, @Nullable ClientHello hello) {
        return relays.route(connection, hello);
    }

    @Override
    public @Nullable Destination routeUnheard(ClientConnection connection) {
        return relays.routeUnheard(connection);
    }

    @Override
    public boolean offersStartTls() {
        return relays.offersStartTls();
    }

    @Override
    public Destination routeStartTls(ClientConnection connection, ClientHello hello) {
        return relays.routeStartTls(connection, hello);
    }

    @Override
    public void handle(Request request, Responder responder) {
        Route<CompiledRouter> route = (request.isSecure() ? secure : plain).match(request);
        (route == null ? notFound : route.target().handler()).handle(request, responder);
    }
}
