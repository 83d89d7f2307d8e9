package dev.gatehouse.gateway.wire.udp;

import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Deadline;
import dev.gatehouse.gateway.wire.Sockets;
import dev.gatehouse.gateway.wire.client.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One client's datagrams. It has a socket of its own, connected to the server, so nobody else can answer. */
final class UdpSession extends SimpleChannelInboundHandler<DatagramPacket> implements Consumer<List<InetAddress>> {
    private static final Logger LOG = Logger.getLogger(UdpSession.class);

    /** What is kept while the server's name is looked up. */
    private static final int MOST_WAITING = 16;

    private static final int MOST_WAITING_BYTES = 16 * 1024;

    private final Channel front;
    private final InetSocketAddress client;
    private final Endpoint server;
    private final long timeoutNanos;
    private final Runnable onReply;
    private final Runnable onEnd;
    private final Deadline silence;
    private final List<ByteBuf> waiting = new ArrayList<>(1);
    private int waitingBytes;
    private @Nullable Channel socket;
    private boolean connected;
    private boolean over;

    UdpSession(
            Channel front,
            InetSocketAddress client,
            Endpoint server,
            Duration timeout,
            Runnable onReply,
            Runnable onEnd) {
        this.front = front;
        this.client = client;
        this.server = server;
        this.timeoutNanos = timeout.toNanos();
        this.onReply = onReply;
        this.onEnd = onEnd;
        this.silence = new Deadline(front.eventLoop(), this::end);
    }

    void start() {
        server.on(front.eventLoop()).get(this);
    }

    /** Sends a copy to the server. As anywhere on a UDP path, what finds no room is dropped. */
    void send(ByteBuf payload) {
        silence.set(timeoutNanos);
        if (connected && socket != null) {
            if (socket.isWritable()) {
                Channels.ignore(socket.writeAndFlush(copy(payload)));
            }
        } else if (waiting.size() < MOST_WAITING && waitingBytes < MOST_WAITING_BYTES) {
            waitingBytes += payload.readableBytes();
            waiting.add(copy(payload));
        }
    }

    @Override
    public void accept(List<InetAddress> addresses) {
        if (over) {
            return;
        }
        if (addresses.isEmpty()) {
            fail("cannot resolve the name");
            return;
        }
        Channel opened;
        try {
            opened = Sockets.newDatagramChannel();
        } catch (RuntimeException e) {
            fail("cannot open a socket: " + e);
            return;
        }
        socket = opened;
        opened.pipeline().addLast(this);
        Channels.ignore(front.eventLoop().register(opened));
        Channels.whenDone(
                opened.connect(
                        new InetSocketAddress(addresses.get(0), server.address().port())),
                attempt -> {
                    if (attempt.isSuccess()) {
                        connected = true;
                        List<ByteBuf> held = List.copyOf(waiting);
                        waiting.clear();
                        held.forEach(payload -> Channels.ignore(opened.writeAndFlush(payload)));
                    } else {
                        fail(String.valueOf(attempt.cause()));
                    }
                });
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket reply) {
        if (!over && front.isWritable()) {
            silence.set(timeoutNanos);
            onReply.run();
            Channels.ignore(front.writeAndFlush(new DatagramPacket(copy(reply.content()), client)));
        }
    }

    /** Mostly, the server's port is closed. The client's next datagram begins a session with the next server. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        fail(cause.toString());
    }

    void end() {
        if (!over) {
            over = true;
            silence.release();
            server.on(front.eventLoop()).stopWaiting(this);
            waiting.forEach(ByteBuf::release);
            waiting.clear();
            if (socket != null) {
                Channels.close(socket);
            }
            onEnd.run();
        }
    }

    private void fail(String cause) {
        LOG.debugf("The UDP session of %s with %s failed: %s", client, server.address(), cause);
        end();
    }

    /** A datagram is read into a buffer of the largest size, which is too much to keep in a queue. */
    private ByteBuf copy(ByteBuf payload) {
        return front.alloc().directBuffer(payload.readableBytes()).writeBytes(payload);
    }
}
