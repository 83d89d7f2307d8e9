package dev.gatehouse.gateway.wire.tcp;

import dev.gatehouse.gateway.connection.TcpConnection;
import dev.gatehouse.gateway.connection.TcpHandler;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.UpstreamFailure;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.client.Dial;
import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A client of a TCP router, until its bytes flow. Middlewares come first, so that a refused client costs no handshake,
 * and the server is dialled last, so that it never sees a client that fails the handshake.
 */
public final class RelayedConnection implements TcpConnection {
    private static final Logger LOG = Logger.getLogger(RelayedConnection.class);

    private final Channel channel;
    private final ClientConnection client;
    private final @Nullable Supplier<SslHandler> tls;
    private final boolean startTls;
    private final RelayEnd near;

    private RelayedConnection(
            Channel channel, ClientConnection client, @Nullable Supplier<SslHandler> tls, boolean startTls) {
        this.channel = channel;
        this.client = client;
        this.tls = tls;
        this.startTls = startTls;
        this.near = new RelayEnd(channel);
    }

    /**
     * Takes over a client's pipeline.
     *
     * @param tls null unless TLS ends here
     * @param startTls whether the client began with Postgres's request for TLS
     */
    public static void serve(
            Channel channel,
            ClientConnection client,
            TcpHandler handler,
            @Nullable Supplier<SslHandler> tls,
            boolean startTls) {
        RelayedConnection connection = new RelayedConnection(channel, client, tls, startTls);
        channel.pipeline().addLast(connection.near);
        handler.handle(connection);
    }

    @Override
    public ClientConnection client() {
        return client;
    }

    @Override
    public void refuse(String reason) {
        LOG.debugf("Refusing the connection from %s: %s", client.remoteIp(), reason);
        near.abandon();
    }

    @Override
    public void onClose(Runnable action) {
        Channels.whenDone(channel.closeFuture(), closed -> action.run());
    }

    void relayTo(TcpServer server) {
        if (tls == null) {
            dial(server);
            return;
        }
        SslHandler handshake = tls.get();
        channel.pipeline().addBefore(channel.pipeline().context(near).name(), null, handshake);
        Channels.whenDone(handshake.handshakeFuture(), done -> {
            if (done.isSuccess()) {
                dial(server);
            } else {
                refuse("TLS handshake: " + done.cause());
            }
        });
    }

    private void dial(TcpServer server) {
        Dial dial = server.dial(channel.eventLoop(), client, new Dial.Outcome() {
            @Override
            public void connected(Channel far, boolean http2) {
                if (startTls && tls == null) {
                    StartTls.ask(far, fault -> asked(server, far, fault));
                } else {
                    near.join(far, server.terminationDelay());
                }
            }

            @Override
            public void failed(UpstreamFailure failure) {
                giveUp(server, failure.detail());
            }
        });
        dial.start();
        onClose(() -> {
            if (!near.holdsBytes()) {
                dial.cancel();
            }
        });
    }

    private void asked(TcpServer server, Channel far, @Nullable String fault) {
        if (fault == null) {
            near.join(far, server.terminationDelay());
        } else {
            Channels.closeAtOnce(far);
            giveUp(server, "it did not agree to TLS: " + fault);
        }
    }

    /** With no status and no access log, this line is all that an operator has to go by. */
    private void giveUp(TcpServer server, String cause) {
        LOG.warnf("Cannot relay the connection from %s to %s: %s", client.remoteIp(), server, cause);
        near.abandon();
    }
}
