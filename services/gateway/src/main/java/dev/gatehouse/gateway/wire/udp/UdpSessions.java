package dev.gatehouse.gateway.wire.udp;

import dev.gatehouse.gateway.wire.client.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jboss.logging.Logger;

/** Gives each datagram of one port to its session. All the port's sockets share it, and one loop. */
@ChannelHandler.Sharable
final class UdpSessions extends SimpleChannelInboundHandler<DatagramPacket> {
    private static final Logger LOG = Logger.getLogger(UdpSessions.class);

    private record Key(Channel front, InetSocketAddress client) {}

    private final UdpSettings settings;
    private final UdpRoute route;

    /** In the order of their last use. */
    private final Map<Key, UdpSession> sessions = new LinkedHashMap<>(16, 0.75f, true);

    private final CompletableFuture<Boolean> drained = new CompletableFuture<>();
    private boolean draining;

    UdpSessions(UdpSettings settings, UdpRoute route) {
        this.settings = settings;
        this.route = route;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
        Key key = new Key(context.channel(), datagram.sender());
        UdpSession session = sessions.get(key);
        if (session != null) {
            session.send(datagram.content());
        } else if (!draining) {
            begin(key, datagram.content());
        }
    }

    private void begin(Key key, ByteBuf first) {
        Endpoint server = route.serverFor(NetUtil.toAddressString(key.client().getAddress()));
        if (server == null) {
            return;
        }
        if (sessions.size() >= settings.mostSessions()) {
            sessions.values().iterator().next().end();
        }
        UdpSession session = new UdpSession(
                key.front(), key.client(), server, settings.timeout(), () -> sessions.get(key), () -> forget(key));
        sessions.put(key, session);
        session.send(first);
        session.start();
    }

    private void forget(Key key) {
        sessions.remove(key);
        if (draining && sessions.isEmpty()) {
            drained.complete(true);
        }
    }

    /** Begins no more sessions, and tells when the last has ended. */
    CompletableFuture<Boolean> drain(EventLoop loop) {
        loop.execute(() -> {
            draining = true;
            if (sessions.isEmpty()) {
                drained.complete(true);
            }
        });
        return drained;
    }

    void endAll() {
        List.copyOf(sessions.values()).forEach(UdpSession::end);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        // One datagram has failed, and the port serves on.
        LOG.debugf("A datagram on %s failed: %s", context.channel().localAddress(), cause);
    }
}
