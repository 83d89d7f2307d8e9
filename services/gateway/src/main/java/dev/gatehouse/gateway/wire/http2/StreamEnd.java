package dev.gatehouse.gateway.wire.http2;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyPipe;
import dev.gatehouse.gateway.http.BodySink;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.Channels;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http2.Http2ConnectionEncoder;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2Stream;
import java.io.EOFException;
import org.jspecify.annotations.Nullable;

/** Our end of one stream. It ties HTTP/2's flow control to the back-pressure of the bodies in both directions. */
public final class StreamEnd {
    public static final long NOT_RESET = -1;

    private static final int PAUSE_ABOVE = 128 * 1024;
    private static final int RESUME_BELOW = 32 * 1024;

    /** The exchange or call that the stream belongs to. */
    public interface Owner {
        /** A header block has come: a response, or the trailers of an incoming body. */
        void headersReceived(Http2Headers headers, boolean end);

        /** The peer's message is complete. */
        default void inputEnded() {}

        /** The incoming body has a reader. */
        default void bodyWanted() {}

        /** The reader of the incoming body has given up. */
        void bodyAbandoned();

        /** The reader of the incoming body threw. */
        void readerThrew(RuntimeException cause);

        default void bodyBytesWritten(int count) {}

        /** The last frame of the outgoing message is queued. */
        void messageWritten(ChannelFuture lastFrame);

        void bodyFailed(Throwable cause);

        void streamClosed();
    }

    private final Http2Link link;
    private final int id;
    private final Owner owner;
    private @Nullable BodyPipe incoming;
    private @Nullable Body outgoing;
    private long resetCode = NOT_RESET;
    private int unacknowledged;
    private int queued;
    private boolean inputEnded;
    private boolean outputEnded;
    private boolean closed;

    public StreamEnd(Http2Link link, int id, Owner owner) {
        this.link = link;
        this.id = id;
        this.owner = owner;
    }

    /** Starts to receive the stream's frames. */
    public void open() {
        link.register(id, this);
    }

    public int id() {
        return id;
    }

    public boolean isClosed() {
        return closed;
    }

    public boolean hasInputEnded() {
        return inputEnded;
    }

    public boolean hasOutputEnded() {
        return outputEnded;
    }

    /** The code with which the peer reset the stream, or {@link #NOT_RESET}. */
    public long resetCode() {
        return resetCode;
    }

    /** The body that follows the header block just received. */
    public Body readBody(long length, boolean end) {
        if (end) {
            endIncoming(null);
            return Body.empty();
        }
        incoming = new BodyPipe(length, new Inflow());
        return incoming;
    }

    public void endIncoming(@Nullable Headers trailers) {
        inputEnded = true;
        owner.inputEnded();
        if (incoming != null && incoming.received() < incoming.length()) {
            // The codec lets a response with no content at all pass, since it might answer HEAD.
            incoming.fail(new EOFException("the HTTP/2 stream ended before its declared content"));
        } else if (incoming != null) {
            incoming.end(trailers);
        }
    }

    public void abortIncoming(Throwable cause) {
        if (incoming != null) {
            incoming.abort(cause);
            acknowledge();
        }
    }

    /** Sends a header block that more will follow. */
    public void writeHeaders(Http2Headers headers) {
        Channels.ignore(headers(headers, false));
    }

    public void writeMessage(Http2Headers headers, Body body) {
        if (body.content() != null && body.length() == 0) {
            owner.messageWritten(headers(headers, true));
        } else {
            writeHeaders(headers);
            writeBody(body);
        }
    }

    public void writeBody(Body body) {
        byte[] content = body.content();
        if (closed) {
            body.discard();
        } else if (content != null) {
            owner.bodyBytesWritten(content.length);
            owner.messageWritten(data(Unpooled.wrappedBuffer(content), true));
        } else {
            outgoing = body;
            body.subscribe(new Outflow());
        }
    }

    public void reset(Http2Error code) {
        if (!closed) {
            if (link.connection().stream(id) != null) {
                Channels.ignore(link.codec().resetStream(link.codecContext(), id, code.code(), promise()));
                link.flushSoon();
            }
            link.forget(id);
        }
    }

    void headersRead(Http2Headers headers, boolean end) {
        owner.headersReceived(headers, end);
    }

    /** Returns the bytes that the peer may send again. Those that wait in the pipe are given back when it empties. */
    int dataRead(ByteBuf data, boolean end) {
        int count = data.readableBytes();
        BodyPipe pipe = incoming;
        if (pipe == null) {
            reset(Http2Error.PROTOCOL_ERROR);
            return 0;
        }
        pipe.data(data.retainedSlice());
        if (end) {
            endIncoming(null);
        }
        if (closed || pipe.isBacklogged()) {
            unacknowledged += count;
            return 0;
        }
        return count;
    }

    void resetRead(long code) {
        resetCode = code;
    }

    void closed() {
        closed = true;
        owner.streamClosed();
        dropOutgoing();
        if (incoming != null && !inputEnded) {
            incoming.fail(new EOFException("the HTTP/2 stream ended inside a body"));
        }
    }

    private void acknowledge() {
        Http2Stream stream = link.connection().stream(id);
        int count = unacknowledged;
        unacknowledged = 0;
        try {
            if (count > 0
                    && stream != null
                    && link.connection().local().flowController().consumeBytes(stream, count)) {
                link.flushSoon();
            }
        } catch (Http2Exception e) {
            reset(Http2Error.INTERNAL_ERROR);
        }
    }

    private void dropOutgoing() {
        Body body = outgoing;
        outgoing = null;
        if (body != null) {
            body.discard();
        }
    }

    private ChannelFuture headers(Http2Headers headers, boolean end) {
        outputEnded = end;
        link.flushSoon();
        ChannelFuture written = encoder().writeHeaders(link.codecContext(), id, headers, 0, end, promise());
        if (written.cause() != null) {
            // A stream that could not be opened is unknown to the codec, which will never report it closed.
            link.channel().eventLoop().execute(() -> reset(Http2Error.INTERNAL_ERROR));
        }
        return written;
    }

    private ChannelFuture data(ByteBuf chunk, boolean end) {
        outputEnded = end;
        link.flushSoon();
        return encoder().writeData(link.codecContext(), id, chunk, 0, end, promise());
    }

    private Http2ConnectionEncoder encoder() {
        return link.codec().encoder();
    }

    private ChannelPromise promise() {
        return link.channel().newPromise();
    }

    private final class Inflow implements BodyPipe.Source {
        @Override
        public void demand(boolean wanted) {
            if (wanted) {
                owner.bodyWanted();
                acknowledge();
            }
        }

        @Override
        public void abandoned() {
            acknowledge();
            owner.bodyAbandoned();
        }

        @Override
        public void drained() {
            acknowledge();
        }

        @Override
        public void readerThrew(RuntimeException cause) {
            owner.readerThrew(cause);
        }
    }

    private final class Outflow implements BodySink {
        @Override
        public void data(ByteBuf chunk) {
            int count = chunk.readableBytes();
            if (outgoing == null || count == 0) {
                chunk.release();
                return;
            }
            queued += count;
            if (queued > PAUSE_ABOVE) {
                outgoing.pause();
            }
            owner.bodyBytesWritten(count);
            Channels.whenDone(StreamEnd.this.data(chunk, false), sent -> {
                queued -= count;
                if (outgoing != null && queued < RESUME_BELOW && sent.isSuccess()) {
                    outgoing.resume();
                }
            });
        }

        @Override
        public void end(@Nullable Headers trailers) {
            if (outgoing != null) {
                outgoing = null;
                owner.messageWritten(
                        trailers == null
                                ? StreamEnd.this.data(Unpooled.EMPTY_BUFFER, true)
                                : headers(Http2Fields.write(trailers, Http2Fields.newBlock()), true));
            }
        }

        @Override
        public void fail(Throwable cause) {
            if (outgoing != null) {
                outgoing = null;
                owner.bodyFailed(cause);
            }
        }
    }
}
