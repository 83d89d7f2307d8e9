package dev.gatehouse.gateway.wire.server;

import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.TlsSession;
import io.netty.channel.Channel;

/** A connection that is to be served as HTTP, with all that serving it takes. */
record Accepted(ClientConnection client, ListenerSettings settings, Handler handler) {
    Accepted secured(TlsSession tls) {
        return new Accepted(
                new ClientConnection(client.remote(), client.remoteIp(), client.local(), tls), settings, handler);
    }

    void serveHttp(Channel channel, boolean http2) {
        if (http2) {
            new Http2Server(channel, this).install();
        } else {
            channel.pipeline().addLast(new Http1Server(channel, this));
        }
    }
}
