package dev.gatehouse.gateway.wire;

import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.ServerChannel;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.epoll.EpollMode;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.channel.unix.UnixChannelOption;
import java.net.StandardSocketOptions;
import java.util.concurrent.ThreadFactory;
import jdk.net.ExtendedSocketOptions;

/** Chooses between Netty's epoll transport and the JDK's, and gives sockets their options. */
public final class Sockets {
    /** Known when an image is built, which keeps epoll, unsupported there, out of it. */
    private static final boolean NATIVE_IMAGE = System.getProperty("org.graalvm.nativeimage.imagecode") != null;

    private static final WriteBufferWaterMark WATER_MARK = new WriteBufferWaterMark(64 * 1024, 256 * 1024);
    private static final int LARGEST_DATAGRAM = 65_535;

    /** Bulk transfers cost by the system call. Half of this relays a third less per CPU-second; twice gains nothing. */
    private static final int LARGEST_READ = 256 * 1024;

    private Sockets() {}

    static EventLoopGroup newGroup(int threads, ThreadFactory factory) {
        return useEpoll() ? new EpollEventLoopGroup(threads, factory) : new NioEventLoopGroup(threads, factory);
    }

    public static ServerChannel newServerChannel() {
        return useEpoll() ? new EpollServerSocketChannel() : new NioServerSocketChannel();
    }

    public static Channel newChannel() {
        return useEpoll() ? new EpollSocketChannel() : new NioSocketChannel();
    }

    public static Channel newDatagramChannel() {
        Channel channel = useEpoll() ? new EpollDatagramChannel() : new NioDatagramChannel();
        if (useEpoll()) {
            // An empty datagram ends a round of reads, and no edge would announce those queued behind it.
            channel.config().setOption(EpollChannelOption.EPOLL_MODE, EpollMode.LEVEL_TRIGGERED);
        }
        channel.config().setAllocator(PooledByteBufAllocator.DEFAULT);
        channel.config()
                .setRecvByteBufAllocator(new FixedRecvByteBufAllocator(LARGEST_DATAGRAM).maxMessagesPerRead(16));
        channel.config().setWriteBufferWaterMark(WATER_MARK);
        return channel;
    }

    public static ChannelOption<Boolean> reusePort() {
        return useEpoll() ? UnixChannelOption.SO_REUSEPORT : NioChannelOption.of(StandardSocketOptions.SO_REUSEPORT);
    }

    /** Sets up a connection: half-close is reported, and a peer that vanishes is noticed by keep-alive probes. */
    public static void configure(Channel channel, int keepAliveSeconds) {
        ChannelConfig config = channel.config();
        RecvByteBufAllocator reads = new AdaptiveRecvByteBufAllocator(1024, 2048, LARGEST_READ);
        config.setAllocator(PooledByteBufAllocator.DEFAULT);
        config.setRecvByteBufAllocator(reads);
        config.setWriteBufferWaterMark(WATER_MARK);
        config.setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        config.setOption(ChannelOption.TCP_NODELAY, true);
        if (keepAliveSeconds > 0) {
            config.setOption(ChannelOption.SO_KEEPALIVE, true);
            config.setOption(
                    useEpoll()
                            ? EpollChannelOption.TCP_KEEPIDLE
                            : NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE),
                    keepAliveSeconds);
        }
    }

    /** A socket failure's message without the name of the system call, which the epoll transport puts in it. */
    public static String inWords(Throwable failure) {
        return String.valueOf(failure.getMessage()).replaceFirst("\\w+\\(\\.\\.\\) failed[^:]*: ", "");
    }

    private static boolean useEpoll() {
        return !NATIVE_IMAGE && Epoll.isAvailable();
    }
}
