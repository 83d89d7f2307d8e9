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
}
