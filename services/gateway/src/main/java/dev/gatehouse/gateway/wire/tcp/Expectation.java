package dev.gatehouse.gateway.wire.tcp;

import dev.gatehouse.gateway.service.health.Probe;
import dev.gatehouse.gateway.wire.Channels;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import org.jspecify.annotations.Nullable;

/** Sends a server some bytes and waits for its answer. It leaves the pipeline once it has a verdict. */
final class Expectation extends ChannelInboundHandlerAdapter {
    private final ByteBuf expected;
    private final boolean exact;
    private final Probe.Verdict verdict;
    private boolean over;

    private Expectation(byte[] expected, boolean exact, Probe.Verdict verdict) {
        this.expected = Unpooled.wrappedBuffer(expected);
        this.exact = exact;
        this.verdict = verdict;
    }

    /** Unless {@code exact}, more may follow what is expected. The caller keeps the time, and closes the channel. */
    static void begin(Channel server, byte[] sent, byte[] expected, boolean exact, Probe.Verdict verdict) {
        Expectation expectation = new Expectation(expected, exact, verdict);
        server.pipeline().addLast(expectation);
        Channels.whenDone(server.writeAndFlush(Unpooled.wrappedBuffer(sent)), written -> {
            if (!written.isSuccess() || expected.length == 0) {
                expectation.reach(server, written.isSuccess() ? null : String.valueOf(written.cause()));
            }
        });
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf answer = (ByteBuf) message;
        int count = Math.min(answer.readableBytes(), expected.readableBytes());
        boolean agrees = answer.readSlice(count).equals(expected.readSlice(count)) && !(exact && answer.isReadable());
        answer.release();
        if (!agrees || !expected.isReadable()) {
            reach(context.channel(), agrees ? null : "its answer is not the expected one");
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            channelInactive(context);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        reach(context.channel(), "it closed the connection before the expected answer");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        reach(context.channel(), cause.toString());
    }

    private void reach(Channel server, @Nullable String fault) {
        if (!over) {
            over = true;
            verdict.reached(fault);
            // A closed channel keeps this handler, which swallows its last events.
            if (server.isOpen()) {
                server.pipeline().remove(this);
            }
        }
    }
}
