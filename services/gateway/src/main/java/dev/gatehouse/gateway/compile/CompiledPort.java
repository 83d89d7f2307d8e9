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
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The routers of one entry point. It takes requests that have passed the entry point's filters.
 *
 * @param plain the routers without TLS
 * @param secure the routers with TLS
 * @param handshakes where a TLS client goes
 */
public record CompiledPort(
        RouteTable<CompiledRouter> plain,
        RouteTable<CompiledRouter> secure,
        BiFunction<ClientConnection, ClientHello, Destination> handshakes,
        Handler notFound)
        implements Port {
    private static final Destination HTTP = new Destination.Http();

    @Override
    public Destination route(ClientConnection connection, @Nullable ClientHello hello) {
        return hello == null ? HTTP : handshakes.apply(connection, hello);
    }

    @Override
    public void handle(Request request, Responder responder) {
        Route<CompiledRouter> route = (request.isSecure() ? secure : plain).match(request);
        (route == null ? notFound : route.target().handler()).handle(request, responder);
    }
}
