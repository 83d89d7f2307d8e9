package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.http.UpstreamFailure;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Deadline;
import dev.gatehouse.gateway.wire.http2.Http2Link;
import dev.gatehouse.gateway.wire.http2.Http2Profile;
import io.netty.channel.Channel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** An HTTP/2 connection to a server, shared by the calls of one event loop. */
final class Http2Client extends Http2Link {
    private static final long SETTINGS_WAIT_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int LAST_STREAM_ID = Integer.MAX_VALUE - 1024;

    private final LoopPool pool;
    private final PoolSettings.Timeouts timeouts;
    private final InetAddress address;
    private final Dial.Outcome whenLost;
    private final Consumer<Http2Client> whenReady;
    private final Deadline idleDeadline;
    private final Deadline silenceDeadline;
    private long readyAt;
    private boolean ready;
    private boolean used;
    private boolean pinged;
    private boolean retired;

    Http2Client(Channel channel, LoopPool pool, Dial.Outcome whenLost, Consumer<Http2Client> whenReady) {
        super(channel, Http2Profile.client(Call.MOST_RESPONSE_HEADER_BYTES));
        this.pool = pool;
        this.timeouts = pool.settings().timeouts();
        this.address = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        this.whenLost = whenLost;
        this.whenReady = whenReady;
        this.idleDeadline = new Deadline(channel.eventLoop(), this::retire);
        this.silenceDeadline = new Deadline(channel.eventLoop(), this::silent);
        silenceDeadline.set(SETTINGS_WAIT_NANOS);
        // Unlike HTTP/1, this connection is of no use once a write has failed.
        channel.config().setAutoClose(true);
    }

    InetAddress address() {
        return address;
    }

    boolean hasRoom() {
        return channel().isActive() && connection().local().canOpenStream();
    }

    /** Whether this connection was opened after the call's last attempt failed, and so is not stale as well. */
    boolean isNewerThan(Call call) {
        return readyAt - call.retriedAt() >= 0;
    }

    /** Whether the server has said that it did not, and will not, act on this stream. */
    boolean wasTurnedAway(int streamId) {
        return connection().goAwayReceived() && streamId > connection().local().lastStreamKnownByPeer();
    }

    void carry(Call call) {
        int id = connection().local().incrementAndGetNextStreamId();
        boolean reused = used;
        used = true;
        idleDeadline.clear();
        new Http2Trip(this, id, call, reused)
                .send(pool.origin(), timeouts.responseHeader().toNanos());
        if (id > LAST_STREAM_ID) {
            retire();
        }
    }

    /** Takes no more calls, and closes after the last one. */
    void retire() {
        retired = true;
        pool.forget(this);
        if (openStreams() == 0) {
            Channels.close(channel());
        }
    }

    @Override
    protected void onSettings() {
        if (ready) {
            return;
        }
        if (!connection().local().canOpenStream()) {
            // Calls that waited for this connection would open one after another without end.
            Channels.close(channel());
            return;
        }
        ready = true;
        readyAt = System.nanoTime();
        idleDeadline.set(timeouts.idleConnection().toNanos());
        whenReady.accept(this);
    }

    @Override
    protected void onActivity() {
        if (ready && channel().isActive()) {
            pinged = false;
            silenceDeadline.set(timeouts.readIdle().toNanos());
        }
    }

    @Override
    protected void onGoAway() {
        retire();
    }

    @Override
    protected void onStreamGone() {
        if (openStreams() > 0 || !channel().isActive()) {
            return;
        }
        if (retired) {
            Channels.close(channel());
        } else {
            idleDeadline.set(timeouts.idleConnection().toNanos());
        }
    }

    @Override
    protected void onClosed() {
        pool.forget(this);
        idleDeadline.release();
        silenceDeadline.release();
        if (!ready) {
            whenLost.failed(new UpstreamFailure(
                    UpstreamFailure.Kind.UNREACHABLE, false, "the server did not complete the HTTP/2 greeting"));
        }
    }

    private void silent() {
        if (pinged || !ready) {
            Channels.closeAtOnce(channel());
        } else {
            pinged = true;
            silenceDeadline.set(timeouts.ping().toNanos());
            ping();
        }
    }
}
