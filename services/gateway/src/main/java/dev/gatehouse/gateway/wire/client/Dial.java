package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.http.UpstreamFailure;
import dev.gatehouse.gateway.http.UpstreamFailure.Kind;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Deadline;
import dev.gatehouse.gateway.wire.Sockets;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** One attempt to get a connection: looks the name up, tries its addresses in turn, and shakes hands. */
public final class Dial implements Consumer<List<InetAddress>> {
    private static final int HANDSHAKE_MILLIS = 10_000;

    /** With several addresses, a silent one may hold up the next for this long at least. */
    private static final long LEAST_MILLIS_PER_ADDRESS = 2000;

    /** Hears the outcome, once, unless the dial is cancelled. */
    public interface Outcome {
        void connected(Channel channel, boolean http2);

        void failed(UpstreamFailure failure);
    }

    private final DialPlan plan;
    private final boolean offerHttp2;
    private final Outcome outcome;
    private final Deadline deadline;
    private @Nullable Channel channel;
    private boolean over;

    /** {@code offerHttp2} is what the outcome hears for a plain connection. With TLS, the handshake decides. */
    public Dial(DialPlan plan, boolean offerHttp2, Outcome outcome) {
        this.plan = plan;
        this.offerHttp2 = offerHttp2;
        this.outcome = outcome;
        this.deadline = new Deadline(plan.loop(), () -> fail(Kind.TIMEOUT, "no connection within dialTimeout"));
    }

    public void start() {
        deadline.set(plan.timeout().toNanos());
        plan.addresses().get(this);
    }

    public void cancel() {
        if (end() && channel != null) {
            Channels.closeAtOnce(channel);
        }
    }

    @Override
    public void accept(List<InetAddress> addresses) {
        if (addresses.isEmpty()) {
            fail(Kind.UNREACHABLE, "cannot resolve " + plan.server().host());
        } else if (!over) {
            connect(addresses, 0);
        }
    }

    private void connect(List<InetAddress> addresses, int index) {
        Channel socket;
        try {
            socket = Sockets.newChannel();
        } catch (RuntimeException e) {
            fail(Kind.UNREACHABLE, "cannot open a socket: " + e);
            return;
        }
        channel = socket;
        boolean last = index == addresses.size() - 1;
        long share = plan.timeout().toMillis() / addresses.size();
        Sockets.configure(socket, plan.keepAliveSeconds());
        // A server may answer and close before it has read the request. A failed write must not lose that answer.
        socket.config().setAutoClose(false);
        socket.config().setConnectTimeoutMillis(last ? 0 : (int) Math.max(LEAST_MILLIS_PER_ADDRESS, share));
        Channels.ignore(plan.loop().register(socket));
        Channels.whenDone(
                socket.connect(new InetSocketAddress(
                        addresses.get(index), plan.server().port())),
                attempt -> {
                    if (over) {
                        return;
                    }
                    if (attempt.isSuccess()) {
                        connected(socket);
                    } else if (last) {
                        Throwable cause = attempt.cause();
                        fail(
                                cause instanceof ConnectTimeoutException ? Kind.TIMEOUT : Kind.UNREACHABLE,
                                Sockets.inWords(cause));
                    } else {
                        Channels.close(socket);
                        connect(addresses, index + 1);
                    }
                });
    }

    private void connected(Channel socket) {
        Supplier<ByteBuf> preface = plan.preface();
        if (preface != null) {
            Channels.ignore(socket.writeAndFlush(preface.get()));
        }
        Supplier<SSLEngine> engines = plan.tls();
        if (engines == null) {
            succeed(socket, offerHttp2);
            return;
        }
        SSLEngine engine;
        try {
            engine = engines.get();
        } catch (RuntimeException e) {
            fail(Kind.TLS, e.toString());
            return;
        }
        deadline.clear();
        SslHandler tls = new SslHandler(engine);
        tls.setHandshakeTimeoutMillis(HANDSHAKE_MILLIS);
        HandshakeWatch watch = new HandshakeWatch();
        socket.pipeline().addLast(tls, watch);
        Channels.whenDone(tls.handshakeFuture(), handshake -> {
            if (handshake.isSuccess()) {
                socket.pipeline().remove(watch);
                succeed(socket, "h2".equals(engine.getApplicationProtocol()));
            } else {
                handshakeFailed(handshake.cause());
            }
        });
    }

    /** Traefik answers 500 where its own checks refuse the server, and 502 where the server refuses it. */
    private void handshakeFailed(Throwable failure) {
        Kind kind = failure instanceof SslHandshakeTimeoutException ? Kind.TIMEOUT : Kind.UNREACHABLE;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof NotSslRecordException) {
                // Its message would put the server's answer in the log.
                fail(Kind.TLS, "the server does not speak TLS");
                return;
            }
            kind = cause instanceof CertificateException ? Kind.TLS : kind;
        }
        fail(kind, "TLS handshake: " + failure);
    }

    private void succeed(Channel socket, boolean http2) {
        if (end()) {
            outcome.connected(socket, http2);
        }
    }

    private void fail(Kind kind, String detail) {
        if (!over) {
            cancel();
            plan.addresses().distrust();
            outcome.failed(new UpstreamFailure(kind, false, detail));
        }
    }

    private boolean end() {
        boolean first = !over;
        over = true;
        deadline.release();
        plan.addresses().stopWaiting(this);
        return first;
    }

    private final class HandshakeWatch extends ChannelInboundHandlerAdapter {
        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof ChannelInputShutdownEvent) {
                fail(Kind.UNREACHABLE, "the server closed the connection during the TLS handshake");
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            handshakeFailed(cause);
        }
    }
}
