package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.http.BodyPipe;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.UpstreamFailure.Kind;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Deadline;
import dev.gatehouse.gateway.wire.MalformedMessage;
import dev.gatehouse.gateway.wire.http1.Head;
import dev.gatehouse.gateway.wire.http1.Http1Connection;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.socket.ChannelOutputShutdownException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NotYetConnectedException;
import org.jspecify.annotations.Nullable;

/** An HTTP/1 connection to a server: carries one call at a time, and rests in the pool between them. */
final class Http1Client extends Http1Connection {
    private final LoopPool pool;
    private final InetAddress address;
    private final Deadline deadline;
    private final long idleNanos;
    private @Nullable Http1Trip trip;
    private @Nullable ClientConnection owner;
    private boolean used;
    private boolean closed;

    private Http1Client(Channel channel, LoopPool pool) {
        super(channel, Call.MOST_RESPONSE_HEADER_BYTES);
        this.pool = pool;
        this.address = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        this.deadline = new Deadline(channel.eventLoop(), this::timedOut);
        this.idleNanos = pool.settings().timeouts().idleConnection().toNanos();
    }

    static Http1Client on(Channel channel, LoopPool pool) {
        Http1Client connection = new Http1Client(channel, pool);
        channel.pipeline().addLast(connection);
        return connection;
    }

    InetAddress address() {
        return address;
    }

    /** The only client that may use this connection, once one has logged it in. */
    @Nullable
    ClientConnection owner() {
        return owner;
    }

    boolean isOpen() {
        return !closed && !hasInputEnded() && channel().isActive();
    }

    void carry(Call call) {
        if (call.authenticatesConnection()) {
            owner = call.client();
        }
        deadline.clear();
        Http1Trip next = new Http1Trip(this, call, used);
        trip = next;
        used = true;
        next.send();
    }

    /** Tells the trip when this many nanoseconds have passed; zero or less means never. */
    void waitAtMost(long nanos) {
        deadline.set(nanos);
    }

    long responseHeaderNanos() {
        return pool.settings().timeouts().responseHeader().toNanos();
    }

    /** The response has arrived whole. */
    void tripOver(boolean reusable) {
        trip = null;
        // Bytes beyond the response mean that the two sides disagree about where messages end.
        if (reusable && isOpen() && !hasUnreadInput()) {
            deadline.set(idleNanos);
            pool.release(this);
        } else {
            close();
        }
    }

    void close() {
        if (!closed) {
            closed = true;
            trip = null;
            deadline.release();
            pool.forget(this);
            abandonOutgoingBody();
            if (isReceivingBody()) {
                abortIncomingBody(new IOException("the call was given up"));
            }
            ignoreInput();
            Channels.close(channel());
        }
    }

    @Override
    protected boolean wantsHead() {
        return true;
    }

    @Override
    protected void checkStartLine(String line) throws MalformedMessage {
        StatusLine.status(line);
    }

    @Override
    protected void onPartialHead() {
        if (trip == null) {
            close();
        }
    }

    @Override
    protected void onHead(Head head) throws MalformedMessage {
        if (trip == null) {
            close();
        } else {
            trip.headReceived(head);
        }
    }

    @Override
    protected void onBodyReceived(BodyPipe body, @Nullable Headers trailers) {
        if (trip != null) {
            trip.responseReceived();
        }
        body.end(trailers);
    }

    @Override
    protected void onMalformed(MalformedMessage cause) {
        Http1Trip failed = trip;
        close();
        if (failed != null) {
            failed.call().fail(Kind.PROTOCOL, "bad response: " + cause.getMessage());
        }
    }

    @Override
    protected void onInputEnd() {
        if (trip == null || !trip.endTunnelInput()) {
            lost("the server closed the connection");
        }
    }

    @Override
    protected void onClosed() {
        lost("the connection was lost");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        boolean writeFailed = cause instanceof ChannelOutputShutdownException
                || cause instanceof ClosedChannelException
                || cause instanceof NotYetConnectedException;
        if (writeFailed && trip != null) {
            // Reading goes on, and brings either an early answer or the end of the connection.
            trip.writeFailed();
        } else {
            super.exceptionCaught(context, cause);
            lost(cause.toString());
        }
    }

    private void lost(String detail) {
        Http1Trip broken = trip;
        boolean insideHead = hasPartialHead();
        // What has arrived of a body is still delivered, before its reader learns that the rest is missing.
        failIncoming(detail);
        close();
        if (broken != null) {
            broken.connectionLost(insideHead, detail);
        }
    }

    private void timedOut() {
        if (trip == null) {
            close();
        } else {
            trip.timedOut();
        }
    }
}
