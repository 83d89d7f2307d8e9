package dev.gatehouse.gateway.wire.http1;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyPipe;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Flusher;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.util.concurrent.FastThreadLocal;
import java.io.EOFException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** What both ends of HTTP/1 do alike: split incoming bytes into heads and bodies, and write bodies out. */
public abstract class Http1Connection extends ChannelInboundHandlerAdapter {
    /** A body up to this size that arrives with its head is held in memory, and leaves in one write. */
    public static final int SMALL_BODY = 16 * 1024;

    /** Reading goes on past an unfinished message, so that a peer's leaving is noticed, but only this far. */
    private static final int MOST_WAITING_READS = 4;

    private static final FastThreadLocal<byte[]> SCRATCH = new FastThreadLocal<>() {
        @Override
        protected byte[] initialValue() {
            return new byte[16 * 1024];
        }
    };

    private final Channel channel;
    private final ArrayDeque<ByteBuf> unread = new ArrayDeque<>(2);
    private final HeadReader headReader;
    private final HeadWriter headWriter;
    private final Flusher flusher;
    private @Nullable IncomingBody incoming;
    private @Nullable BodyPipe pipe;
    private @Nullable BodyWriter outgoing;
    private boolean processing;
    private boolean reading = true;
    private boolean ignoringInput;
    private boolean inputEnded;
    private boolean inputEndSeen;

    private record IncomingBody(BodyDecoder decoder, BodyPipe pipe) {}

    protected Http1Connection(Channel channel, int headLimit) {
        byte[] scratch = SCRATCH.get();
        this.channel = channel;
        this.headReader = new HeadReader(headLimit, scratch, this::checkStartLine);
        this.headWriter = new HeadWriter(scratch);
        this.flusher = new Flusher(channel, channel.eventLoop());
    }

    /** Whether the next bytes should be read as a head now. Otherwise they wait for {@link #process}. */
    protected abstract boolean wantsHead();

    /** Throws if the line cannot begin a message. */
    protected abstract void checkStartLine(String line) throws MalformedMessage;

    protected abstract void onHead(Head head) throws MalformedMessage;

    /** Part of a head has come, and the rest is awaited. */
    protected abstract void onPartialHead();

    /** More of a streamed body has come, in this many bytes with its framing. */
    protected void onBodyProgress(int wireBytes) {}

    /** A streamed body has arrived whole, and has to be ended. */
    protected abstract void onBodyReceived(BodyPipe body, @Nullable Headers trailers);

    /** The input cannot be understood, and the rest of it will be ignored. */
    protected abstract void onMalformed(MalformedMessage cause);

    /** The peer will send nothing more, and all that it sent has been dealt with. */
    protected abstract void onInputEnd();

    protected abstract void onClosed();

    public final Channel channel() {
        return channel;
    }

    /** Begins a head. It has to be finished before anything else is read or written on this loop. */
    public final HeadWriter newHead() {
        return headWriter.reset();
    }

    public final void writeBody(Body body, boolean chunked, BodyWriter.Observer observer) {
        outgoing = new BodyWriter(this, flusher, body, chunked, observer);
        outgoing.start();
    }

    public final void abandonOutgoingBody() {
        if (outgoing != null) {
            outgoing.abandon();
            outgoing = null;
        }
    }

    /** The body that follows the current head: of this length, or chunked if the length is unknown. */
    public final Body readBody(long length, BodyPipe.Source source) {
        ByteBuf input = unread.isEmpty() ? Unpooled.EMPTY_BUFFER : unread.element();
        if (length == 0) {
            return Body.empty();
        }
        if (length > 0 && length <= SMALL_BODY && length <= input.readableBytes()) {
            byte[] content = new byte[(int) length];
            input.readBytes(content);
            return Body.of(content);
        }
        return stream(length < 0 ? new ChunkedDecoder() : new BodyDecoder.Fixed(length), length, source);
    }

    /** Everything the peer sends from here on. */
    public final Body readUntilClose(BodyPipe.Source source) {
        inputEndSeen = false;
        return stream(new BodyDecoder.UntilClose(), Body.UNKNOWN_LENGTH, source);
    }

    public final boolean isReceivingBody() {
        return incoming != null;
    }

    protected final boolean hasPartialHead() {
        return headReader.isPartial();
    }

    protected final boolean hasUnreadInput() {
        return unread.size() > 1 || (!unread.isEmpty() && unread.element().isReadable());
    }

    protected final boolean hasInputEnded() {
        return inputEnded;
    }

    /** Fails the latest streamed body for its reader, and frees what it holds. */
    protected final void abortIncomingBody(Throwable cause) {
        BodyPipe aborted = pipe;
        pipe = null;
        if (aborted != null) {
            aborted.abort(cause);
        }
    }

    /** From now on input is read and thrown away. */
    protected final void ignoreInput() {
        ignoringInput = true;
        process();
    }

    /** Deals with the input as far as the state allows. Call it whenever that state has changed. */
    public final void process() {
        if (processing) {
            return;
        }
        processing = true;
        try {
            do {
                consumeUnread();
            } while (noticeInputEnd());
        } finally {
            processing = false;
        }
        boolean backlogged = incoming != null && incoming.pipe.isBacklogged();
        boolean wanted = ignoringInput || (!backlogged && unread.size() < MOST_WAITING_READS);
        if (wanted != reading) {
            reading = wanted;
            channel.config().setAutoRead(wanted);
        }
    }

    @Override
    public final void channelRead(ChannelHandlerContext unused, Object message) {
        unread.add((ByteBuf) message);
        process();
    }

    @Override
    public final void channelReadComplete(ChannelHandlerContext unused) {}

    @Override
    public final void channelWritabilityChanged(ChannelHandlerContext unused) {
        if (channel.isWritable()) {
            if (outgoing != null) {
                outgoing.writable();
            }
            process();
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext unused, Object event) {
        if (event instanceof ChannelInputShutdownEvent
                || (event instanceof SslCloseCompletionEvent closure && closure.isSuccess())) {
            // TLS reports its closure before it hands over the data that came with it.
            inputEnded = event instanceof ChannelInputShutdownEvent || inputEnded;
            channel.eventLoop().execute(() -> {
                inputEnded = true;
                process();
            });
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext unused, Throwable cause) {
        Channels.logFailure(channel, cause);
        failIncoming(cause);
        Channels.close(channel);
    }

    @Override
    public final void channelInactive(ChannelHandlerContext unused) {
        if (inputEnded) {
            process();
        }
        failIncoming("the connection closed inside a body");
        inputEndSeen = true;
        ignoreInput();
        onClosed();
        abandonOutgoingBody();
    }

    private Body stream(BodyDecoder decoder, long length, BodyPipe.Source source) {
        pipe = new BodyPipe(length, source);
        incoming = new IncomingBody(decoder, pipe);
        return pipe;
    }

    private void consumeUnread() {
        for (ByteBuf input = unread.peek(); input != null; input = unread.peek()) {
            if (ignoringInput || !input.isReadable()) {
                unread.remove().release();
                continue;
            }
            try {
                if (incoming != null) {
                    decodeBody(incoming, input);
                } else if (wantsHead()) {
                    decodeHead(input);
                } else {
                    return;
                }
            } catch (MalformedMessage e) {
                ignoringInput = true;
                onMalformed(e);
                failIncoming(e);
            }
        }
    }

    private void decodeHead(ByteBuf input) throws MalformedMessage {
        Head head = headReader.read(input);
        if (head != null) {
            onHead(head);
        } else if (headReader.isPartial()) {
            onPartialHead();
        }
    }

    private void decodeBody(IncomingBody body, ByteBuf input) throws MalformedMessage {
        int before = input.readableBytes();
        if (body.decoder.decode(input, body.pipe) && incoming != null) {
            incoming = null;
            onBodyReceived(body.pipe, body.decoder.trailers());
        } else {
            onBodyProgress(before - input.readableBytes());
        }
    }

    private boolean noticeInputEnd() {
        if (!inputEnded || inputEndSeen || !unread.isEmpty()) {
            return false;
        }
        inputEndSeen = true;
        IncomingBody body = incoming;
        if (body != null && body.decoder.endsAtClose()) {
            incoming = null;
            body.pipe.end(null);
        }
        onInputEnd();
        failIncoming("the peer stopped inside a body");
        return true;
    }

    /** Fails a body that is still arriving, once its reader has had what did arrive. */
    protected final void failIncoming(String why) {
        if (incoming != null) {
            failIncoming(new EOFException(why));
        }
    }

    private void failIncoming(Throwable cause) {
        IncomingBody body = incoming;
        incoming = null;
        if (body != null) {
            ignoringInput = true;
            body.pipe.fail(cause);
        }
    }
}
