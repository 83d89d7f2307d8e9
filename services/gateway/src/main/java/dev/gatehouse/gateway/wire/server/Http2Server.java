package dev.gatehouse.gateway.wire.server;

import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Deadline;
import dev.gatehouse.gateway.wire.http2.Http2Link;
import dev.gatehouse.gateway.wire.http2.Http2Profile;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http2.Http2Headers;
import java.util.concurrent.TimeUnit;

/** A client's HTTP/2 connection. */
final class Http2Server extends Http2Link {
    /** A client sends window updates while it reads. On a closed socket they would reset what it has yet to read. */
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long LONGEST_LINGER_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final Accepted accepted;
    private final Deadline idleDeadline;
    private final long idleNanos;
    private final long openedAt = System.nanoTime();
    private long requests;
    private int lastStreamId;
    private long lingersSince;
    private boolean leaving;
    private boolean lingering;

    Http2Server(Channel channel, Accepted accepted) {
        super(channel, profile(accepted.settings()));
        this.accepted = accepted;
        this.idleNanos = accepted.settings().timeouts().idleNanos();
        this.idleDeadline = new Deadline(channel.eventLoop(), this::idledOut);
        idleDeadline.set(idleNanos);
    }

    private static Http2Profile profile(ListenerSettings settings) {
        ListenerSettings.Http2 http2 = settings.http2();
        return new Http2Profile(
                true,
                http2.maxConcurrentStreams(),
                settings.maxHeaderBytes(),
                http2.maxDecoderHeaderTableSize(),
                http2.maxEncoderHeaderTableSize());
    }

    @Override
    protected void onNewStream(int id, Http2Headers headers, boolean end) {
        if (id <= lastStreamId) {
            // Trailers that crossed our reset of their stream.
            return;
        }
        lastStreamId = id;
        idleDeadline.clear();
        new Http2Exchange(this, id, accepted).begin(headers, end);
        if (accepted.settings().keepAlive().isSpent(++requests, openedAt)) {
            leave();
        }
    }

    @Override
    protected void onStreamGone() {
        if (openStreams() == 0 && channel().isActive()) {
            idleDeadline.set(idleNanos);
            closeIfFinished();
        }
    }

    @Override
    protected void onActivity() {
        if (lingering && System.nanoTime() - lingersSince < LONGEST_LINGER_NANOS) {
            idleDeadline.set(LINGER_NANOS);
        }
    }

    @Override
    protected void onClosed() {
        lingering = false;
        idleDeadline.release();
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event == Listener.Signal.DRAIN) {
            leave();
        } else {
            super.userEventTriggered(context, event);
        }
    }

    private void idledOut() {
        if (leaving) {
            Channels.closeAtOnce(channel());
        } else {
            idleDeadline.set(idleNanos);
            leave();
        }
    }

    private void leave() {
        if (!leaving) {
            leaving = true;
            goAway();
            closeIfFinished();
        }
    }

    private void closeIfFinished() {
        if (leaving && openStreams() == 0) {
            // Not from inside the codec, which may have more frames to answer.
            channel().eventLoop().execute(this::linger);
        }
    }

    private void linger() {
        if (channel().isActive()) {
            ignoreInput();
            Channels.afterWrites(channel(), () -> {
                if (channel().isActive()) {
                    lingering = true;
                    lingersSince = System.nanoTime();
                    idleDeadline.set(LINGER_NANOS);
                    Channels.shutdownOutput(channel(), () -> {});
                }
            });
        }
    }
}
