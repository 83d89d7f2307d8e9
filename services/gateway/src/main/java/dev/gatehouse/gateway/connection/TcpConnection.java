package dev.gatehouse.gateway.connection;

import dev.gatehouse.gateway.http.ClientConnection;

/** A connection that a TCP router has taken. Handlers see it before any TLS handshake, and pass it on as it is. */
public interface TcpConnection {
    ClientConnection client();

    /** Closes it unserved. The reason is for the debug log. */
    void refuse(String reason);

    /** Runs the action once, on the connection's loop, when the client's socket has closed for whatever reason. */
    void onClose(Runnable action);
}
