package dev.gatehouse.gateway.connection;

import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Handler;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind a listening port. It is asked anew for every connection and every request, so open connections
 * follow a reload.
 */
public interface Port extends Handler {
    /** Decides on a connection from its first bytes; {@code hello} is null unless those began a TLS handshake. */
    Destination route(ClientConnection connection, @Nullable ClientHello hello);

    /** Decides before the client has sent anything, for protocols whose server speaks first. Null if it cannot. */
    default @Nullable Destination routeUnheard(ClientConnection connection) {
        return null;
    }

    /** Whether a Postgres client that asks for TLS is told to go ahead. */
    default boolean offersStartTls() {
        return false;
    }

    /** Decides on a Postgres client that has gone ahead. Only TCP routers take those. */
    default Destination routeStartTls(ClientConnection connection, ClientHello hello) {
        return new Destination.Refuse("the port has no TCP routers");
    }
}
