package dev.gatehouse.gateway.wire.http2;

import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Flusher;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.http2.DefaultHttp2LocalFlowController;
import io.netty.handler.codec.http2.Http2CodecUtil;
import io.netty.handler.codec.http2.Http2Connection;
import io.netty.handler.codec.http2.Http2ConnectionAdapter;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.codec.http2.Http2Stream;
import io.netty.util.ReferenceCountUtil;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;

/** What both ends of HTTP/2 do alike: run Netty's codec and hand each frame to its stream. */
public abstract class Http2Link extends ChannelInboundHandlerAdapter {
    private final Channel channel;
    private final Http2Profile profile;
    private final Http2ConnectionHandler codec;
    private final Flusher flusher;
    private final IntObjectMap<StreamEnd> streams = new IntObjectHashMap<>();

    protected Http2Link(Channel channel, Http2Profile profile) {
        this.channel = channel;
        this.profile = profile;
        this.codec = profile.newCodec(new Frames());
        this.flusher = new Flusher(channel, channel.eventLoop());
    }

    /** The peer has opened a stream. */
    protected void onNewStream(int id, Http2Headers headers, boolean end) {}

    protected abstract void onStreamGone();

    protected void onSettings() {}

    protected void onGoAway() {}

    /** Something has come from the peer, which shows that it is alive. */
    protected void onActivity() {}

    protected abstract void onClosed();

    /** Joins the end of the channel's pipeline and greets the peer. */
    public void install() {
        connection().addListener(new Http2ConnectionAdapter() {
            @Override
            public void onStreamClosed(Http2Stream stream) {
                forget(stream.id());
            }

            @Override
            public void onGoAwayReceived(int lastStreamId, long errorCode, ByteBuf debugData) {
                onGoAway();
            }
        });
        channel.pipeline().addLast(codec, this);
        try {
            DefaultHttp2LocalFlowController inflow =
                    (DefaultHttp2LocalFlowController) connection().local().flowController();
            // Refilled early, so that what stalled uploads hold does not keep the window shut for the others.
            inflow.windowUpdateRatio(connection().connectionStream(), 0.95f);
            inflow.incrementWindowSize(
                    connection().connectionStream(),
                    Http2Profile.CONNECTION_WINDOW - Http2CodecUtil.DEFAULT_WINDOW_SIZE);
        } catch (Http2Exception e) {
            throw new IllegalStateException("the connection window is within the protocol's bounds", e);
        }
        channel.flush();
    }

    public final Channel channel() {
        return channel;
    }

    protected final Http2Connection connection() {
        return codec.connection();
    }

    protected final int openStreams() {
        return streams.size();
    }

    protected final void ping() {
        Channels.ignore(codec.encoder().writePing(codecContext(), false, System.nanoTime(), channel.newPromise()));
        flusher.flushSoon();
    }

    /** Tells the peer that the streams it has opened so far are the last. */
    protected final void goAway() {
        int last = connection().remote().lastStreamCreated();
        Channels.ignore(codec.goAway(
                codecContext(), last, Http2Error.NO_ERROR.code(), Unpooled.EMPTY_BUFFER, channel.newPromise()));
        flusher.flushSoon();
    }

    /** From now on input is read and thrown away, so that the codec has nothing to answer. */
    protected final void ignoreInput() {
        channel.pipeline().addBefore(codecContext().name(), null, new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext context, Object message) {
                ReferenceCountUtil.release(message);
            }

            @Override
            public void channelReadComplete(ChannelHandlerContext context) {
                onActivity();
            }
        });
    }

    final Http2ConnectionHandler codec() {
        return codec;
    }

    final ChannelHandlerContext codecContext() {
        return connection().remote().flowController().channelHandlerContext();
    }

    final void flushSoon() {
        flusher.flushSoon();
    }

    final void register(int id, StreamEnd stream) {
        streams.put(id, stream);
    }

    final void forget(int id) {
        StreamEnd stream = streams.remove(id);
        if (stream != null) {
            stream.closed();
            onStreamGone();
        }
    }

    @Override
    public final void channelReadComplete(ChannelHandlerContext context) {
        onActivity();
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            Channels.closeAtOnce(channel);
        }
    }

    @Override
    public final void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        Channels.logFailure(channel, cause);
        Channels.closeAtOnce(channel);
    }

    @Override
    public final void channelInactive(ChannelHandlerContext context) {
        onClosed();
    }

    private final class Frames extends Http2FrameAdapter {
        @Override
        public void onHeadersRead(
                ChannelHandlerContext context, int id, Http2Headers headers, int padding, boolean end) {
            StreamEnd stream = streams.get(id);
            if (stream == null) {
                onNewStream(id, headers, end);
            } else {
                stream.headersRead(headers, end);
            }
        }

        @Override
        public void onHeadersRead(
                ChannelHandlerContext context,
                int id,
                Http2Headers headers,
                int dependency,
                short weight,
                boolean exclusive,
                int padding,
                boolean end) {
            onHeadersRead(context, id, headers, padding, end);
        }

        @Override
        public int onDataRead(ChannelHandlerContext context, int id, ByteBuf data, int padding, boolean end) {
            StreamEnd stream = streams.get(id);
            return padding + (stream == null ? data.readableBytes() : stream.dataRead(data, end));
        }

        @Override
        public void onRstStreamRead(ChannelHandlerContext context, int id, long errorCode) {
            StreamEnd stream = streams.get(id);
            if (stream != null) {
                stream.resetRead(errorCode);
            }
        }

        @Override
        public void onSettingsRead(ChannelHandlerContext context, Http2Settings settings) {
            // The codec applies these when they are acknowledged, so the peer's table size can be capped first.
            Long offered = settings.headerTableSize();
            settings.headerTableSize(Math.min(
                    offered == null
                            ? codec.encoder()
                                    .configuration()
                                    .headersConfiguration()
                                    .maxHeaderTableSize()
                            : offered,
                    profile.encoderTableSize()));
            Channels.ignore(codec.encoder().writeSettingsAck(context, context.newPromise()));
            onSettings();
        }
    }
}
