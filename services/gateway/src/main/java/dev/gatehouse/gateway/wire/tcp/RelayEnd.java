package dev.gatehouse.gateway.wire.tcp;

import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Deadline;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * One socket of a relay. What it reads is written to the other end uncopied, and it stops reading while that end is
 * full. Each direction ends on its own; the sockets close when both have.
 */
final class RelayEnd extends ChannelInboundHandlerAdapter {
    /** A read this large leaves at once, while it is still in the processor's cache. */
    private static final int FLUSH_AT = 32 * 1024;

    /** Without a terminationDelay, a direction that has outlasted the other ends after this much silence. */
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** Closing a socket that is still sending resets it, which may cost it the last bytes that it was sent. */
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Channel channel;
    private final Deadline reading;
    private final List<ByteBuf> early = new ArrayList<>(0);
    private @Nullable RelayEnd other;
    private @Nullable Duration terminationDelay;
    private boolean inputOver;
    private boolean outputOver;
    private boolean broken;
    private boolean watchingSilence;

    RelayEnd(Channel channel) {
        this.channel = channel;
        this.reading = new Deadline(channel.eventLoop(), this::readingExpired);
        // A peer may answer and close while it is still being written to. A failed write must not lose that answer.
        channel.config().setAutoClose(false);
    }

    /** Whether it has read bytes that wait for a server. They are delivered even if their sender has gone. */
    boolean holdsBytes() {
        return !early.isEmpty();
    }

    /** There will be no server. */
    void abandon() {
        inputOver = true;
        early.forEach(ByteBuf::release);
        early.clear();
        Channels.close(channel);
    }

    /** Begins to relay between this end and a server on the same loop. */
    void join(Channel server, @Nullable Duration delay) {
        if (!channel.isActive() && !holdsBytes()) {
            Channels.close(server);
            return;
        }
        RelayEnd far = new RelayEnd(server);
        far.other = this;
        far.terminationDelay = delay;
        other = far;
        terminationDelay = delay;
        server.pipeline().addLast(far);
        early.forEach(bytes -> Channels.write(server, bytes));
        early.clear();
        server.flush();
        channel.config().setAutoRead(server.isWritable() || far.broken);
        if (inputOver) {
            far.endOutput();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        RelayEnd to = other;
        if (inputOver || !channel.isOpen() || (to != null && to.broken)) {
            bytes.release();
        } else if (to == null) {
            early.add(bytes);
            channel.config().setAutoRead(false);
        } else {
            boolean large = bytes.readableBytes() >= FLUSH_AT;
            Channels.write(to.channel, bytes);
            if (large || !to.channel.isWritable()) {
                to.channel.flush();
            }
            if (!to.channel.isWritable() && !to.broken) {
                channel.config().setAutoRead(false);
            }
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (other != null) {
            other.channel.flush();
        }
        if (watchingSilence) {
            reading.set(SILENCE_NANOS);
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (other != null && channel.isWritable()) {
            other.channel.config().setAutoRead(true);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
            SslHandler tls = context.pipeline().get(SslHandler.class);
            if (tls != null && !tls.handshakeFuture().isDone()) {
                Channels.closeAtOnce(channel);
            } else {
                endInput();
            }
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        Channels.logFailure(channel, cause);
        if ((other != null || holdsBytes()) && cause instanceof IOException && !(cause instanceof SSLException)) {
            // What has arrived can still be read, and the end of the input follows it.
            breakOff();
        } else {
            Channels.closeAtOnce(channel);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        reading.release();
        breakOff();
        endInput();
    }

    /** Nothing more can be written here, so what the other end sends is read and dropped. */
    private void breakOff() {
        boolean news = !broken;
        broken = true;
        if (news && other != null) {
            other.channel.config().setAutoRead(true);
            other.limitReading(this);
        }
    }

    private void endInput() {
        if (!inputOver) {
            inputOver = true;
            watchingSilence = false;
            reading.release();
            if (other != null) {
                other.endOutput();
            }
        }
    }

    private void endOutput() {
        Channels.afterWrites(
                channel,
                () -> Channels.shutdownOutput(channel, () -> {
                    RelayEnd to = Objects.requireNonNull(other);
                    outputOver = true;
                    if (to.outputOver) {
                        Channels.closeAtOnce(channel);
                        Channels.closeAtOnce(to.channel);
                    } else {
                        limitReading(to);
                    }
                }));
    }

    /** Once this end has been sent everything, bounds how long it may go on sending. */
    private void limitReading(RelayEnd to) {
        if (!outputOver || inputOver) {
            return;
        }
        watchingSilence = !to.broken && terminationDelay == null;
        if (to.broken) {
            reading.set(LINGER_NANOS);
        } else if (terminationDelay == null) {
            reading.set(SILENCE_NANOS);
        } else if (!terminationDelay.isNegative()) {
            reading.set(Math.max(1, terminationDelay.toNanos()));
        }
    }

    private void readingExpired() {
        if (watchingSilence && !channel.config().isAutoRead()) {
            // It is held back, not silent.
            reading.set(SILENCE_NANOS);
        } else {
            endInput();
        }
    }
}
