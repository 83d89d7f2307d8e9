package dev.gatehouse.gateway.wire.server;

import dev.gatehouse.gateway.connection.Port;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.EventLoops;
import dev.gatehouse.gateway.wire.Sockets;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** One listening TCP port and the connections it has accepted. */
public final class Listener {
    private static final int KEEP_ALIVE_SECONDS = 180;

    /** Sent down a connection's pipeline: finish what is in flight, then close. */
    enum Signal {
        DRAIN
    }

    private final Channel socket;
    private final Acceptor acceptor;

    private Listener(Channel socket, Acceptor acceptor) {
        this.socket = socket;
        this.acceptor = acceptor;
    }

    /** Binds the port. Clients queue in the kernel until {@link #accept} is called. */
    public static Listener bind(EventLoops loops, ListenerSettings settings, Port port) throws IOException {
        Acceptor acceptor = new Acceptor(settings, port);
        ChannelFactory<ServerChannel> sockets = Sockets::newServerChannel;
        ServerBootstrap bootstrap = new ServerBootstrap()
                .group(loops.group())
                .channelFactory(sockets)
                .option(ChannelOption.SO_REUSEADDR, true)
                .option(ChannelOption.AUTO_READ, false)
                .childHandler(acceptor);
        if (settings.reusePort()) {
            bootstrap.option(Sockets.reusePort(), true);
        }
        ChannelFuture bound = bootstrap.bind(settings.address()).awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(bound.cause().getMessage(), bound.cause());
        }
        return new Listener(bound.channel(), acceptor);
    }

    public void accept() {
        socket.config().setAutoRead(true);
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) socket.localAddress();
    }

    public int openConnections() {
        return acceptor.open.size();
    }

    /** Stops accepting, lets requests in flight finish for up to {@code grace}, then closes what is left. Blocks. */
    public void drain(Duration grace) {
        long deadline = System.nanoTime() + grace.toNanos();
        acceptor.draining = true;
        socket.close().awaitUninterruptibly();
        acceptor.open.forEach(channel -> channel.pipeline().fireUserEventTriggered(Signal.DRAIN));
        for (Channel channel : acceptor.open) {
            channel.closeFuture().awaitUninterruptibly(Math.max(0, deadline - System.nanoTime()), TimeUnit.NANOSECONDS);
        }
        for (Channel channel : acceptor.open) {
            channel.eventLoop().execute(() -> Channels.closeAtOnce(channel));
        }
        acceptor.open.forEach(channel -> channel.closeFuture().awaitUninterruptibly(1, TimeUnit.SECONDS));
    }

    private static final class Acceptor extends ChannelInitializer<Channel> {
        private final Set<Channel> open = ConcurrentHashMap.newKeySet();
        private final ListenerSettings settings;
        private final Port port;
        private volatile boolean draining;

        Acceptor(ListenerSettings settings, Port port) {
            this.settings = settings;
            this.port = port;
        }

        @Override
        protected void initChannel(Channel channel) {
            open.add(channel);
            Channels.whenDone(channel.closeFuture(), closed -> open.remove(channel));
            Sockets.configure(channel, KEEP_ALIVE_SECONDS);
            channel.pipeline().addLast(new ConnectionFront(channel, settings, port));
            if (draining) {
                channel.pipeline().fireUserEventTriggered(Signal.DRAIN);
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            // A client that resets at once makes its socket's options fail, which is not worth a warning.
            Channels.close(context);
        }
    }
}
