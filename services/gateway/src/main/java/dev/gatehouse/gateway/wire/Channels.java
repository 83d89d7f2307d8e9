package dev.gatehouse.gateway.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelOutboundInvoker;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.CodecException;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.Future;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Channel operations whose failure needs no handling of its own, because it ends in the channel's closing. */
public final class Channels {
    private static final Logger LOG = Logger.getLogger(Channels.class);

    private Channels() {}

    public static void write(Channel channel, ByteBuf bytes) {
        ignore(channel.write(bytes, channel.voidPromise()));
    }

    public static void send(Channel channel, ByteBuf bytes) {
        ignore(channel.writeAndFlush(bytes, channel.voidPromise()));
    }

    public static void close(ChannelOutboundInvoker channel) {
        ignore(channel.close());
    }

    /** Closes the socket without the farewells of TLS and HTTP/2, which may wait for the peer. */
    public static void closeAtOnce(Channel channel) {
        ChannelHandlerContext first = channel.pipeline().firstContext();
        close(first == null ? channel : first);
    }

    /** Makes any close a reset, for as long as the peer would take an orderly one for the end of a message. */
    public static void resetOnClose(Channel channel, boolean reset) {
        if (channel.isOpen()) {
            channel.config().setOption(ChannelOption.SO_LINGER, reset ? 0 : -1);
        }
    }

    /** Whether anything that was written has yet to be taken by the kernel. */
    public static boolean hasUnsent(Channel channel) {
        ChannelOutboundBuffer queue = channel.unsafe().outboundBuffer();
        return queue != null && queue.totalPendingWriteBytes() > 0;
    }

    /** Runs the action once everything written so far has left, or has failed to. */
    public static void afterWrites(Channel channel, Runnable action) {
        whenDone(channel.writeAndFlush(Unpooled.EMPTY_BUFFER), written -> action.run());
    }

    /** Tells the peer that nothing more will be sent, and keeps reading. */
    public static void shutdownOutput(Channel channel, Runnable then) {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        ChannelFuture sent = tls == null ? channel.newSucceededFuture() : tls.closeOutbound();
        whenDone(sent, done -> whenDone(((DuplexChannel) channel).shutdownOutput(), shut -> then.run()));
    }

    public static void whenDone(Future<?> future, Consumer<Future<?>> action) {
        ignore(future.addListener(action::accept));
    }

    /** Marks a future whose outcome is seen elsewhere. */
    public static void ignore(java.util.concurrent.Future<?> unused) {}

    /** Logs what made a connection close: a peer's doing at debug level, a fault of ours as an error. */
    public static void logFailure(Channel channel, Throwable cause) {
        boolean ours = cause instanceof RuntimeException || cause instanceof Error;
        if (ours && !(cause instanceof CodecException)) {
            LOG.errorf(cause, "Closing the connection with %s", channel.remoteAddress());
        } else {
            LOG.debugf("Connection with %s failed: %s", channel.remoteAddress(), cause);
        }
    }
}
