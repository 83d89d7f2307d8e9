package dev.gatehouse.gateway.wire.server;

import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.connection.ServerTls;
import dev.gatehouse.gateway.http.TlsSession;
import dev.gatehouse.gateway.wire.Channels;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** Waits for a client's handshake, then serves the HTTP version that it settled on. */
final class TlsHandshake extends ChannelInboundHandlerAdapter {
    private final Accepted accepted;
    private final SSLEngine engine;
    private final String serverName;
    private final String optionsName;
    private boolean draining;

    private TlsHandshake(Accepted accepted, SSLEngine engine, String serverName, String optionsName) {
        this.accepted = accepted;
        this.engine = engine;
        this.serverName = serverName;
        this.optionsName = optionsName;
    }

    static void install(Channel channel, Accepted accepted, ServerTls tls, ClientHello hello) {
        SSLEngine engine = tls.newEngine(hello);
        SslHandler handler = handler(engine, accepted.settings());
        channel.pipeline().addLast(handler, new TlsHandshake(accepted, engine, hello.serverName(), tls.optionsName()));
    }

    static SslHandler handler(SSLEngine engine, ListenerSettings settings) {
        SslHandler handler = new SslHandler(engine);
        handler.setHandshakeTimeoutMillis(settings.timeouts().read().toMillis());
        return handler;
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        Channel channel = context.channel();
        if (event instanceof SslHandshakeCompletionEvent handshake && handshake.isSuccess()) {
            accepted.secured(session()).serveHttp(channel, "h2".equals(engine.getApplicationProtocol()));
            context.pipeline().remove(this);
            if (draining) {
                context.fireUserEventTriggered(Listener.Signal.DRAIN);
            }
        } else if (event instanceof SslHandshakeCompletionEvent || event instanceof ChannelInputShutdownEvent) {
            Channels.close(channel);
        } else if (event == Listener.Signal.DRAIN) {
            draining = true;
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        Channels.logFailure(context.channel(), cause);
        Channels.close(context);
    }

    private TlsSession session() {
        SSLSession session = engine.getSession();
        boolean asked = engine.getNeedClientAuth() || engine.getWantClientAuth();
        return new TlsSession(
                serverName,
                optionsName,
                session.getProtocol(),
                session.getCipherSuite(),
                asked ? clientCertificates(session) : List.of());
    }

    private static List<X509Certificate> clientCertificates(SSLSession session) {
        try {
            return Arrays.stream(session.getPeerCertificates())
                    .map(X509Certificate.class::cast)
                    .toList();
        } catch (SSLPeerUnverifiedException e) {
            return List.of();
        }
    }
}
