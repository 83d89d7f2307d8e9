package dev.gatehouse.gateway.wire.http1;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodySink;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Flusher;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import org.jspecify.annotations.Nullable;

/** Streams one body onto a connection, no faster than the peer reads it. */
public final class BodyWriter implements BodySink {
    /** From this size on a chunk is worth a system call of its own. */
    private static final int FLUSH_AT_ONCE = 16 * 1024;

    /** Hears how the writing goes. */
    public interface Observer {
        default void bodyBytesWritten(int count) {}

        void bodyWritten();

        /** The body broke off, so the connection cannot be used again. */
        void bodyFailed(Throwable cause);
    }

    private final Http1Connection connection;
    private final Channel channel;
    private final Flusher flusher;
    private final Body body;
    private final boolean chunked;
    private final Observer observer;
    private long written;
    private boolean done;

    BodyWriter(Http1Connection connection, Flusher flusher, Body body, boolean chunked, Observer observer) {
        this.connection = connection;
        this.channel = connection.channel();
        this.flusher = flusher;
        this.body = body;
        this.chunked = chunked;
        this.observer = observer;
    }

    void start() {
        // The head goes out now even if the first chunk is long in coming, as with server-sent events.
        flusher.flushSoon();
        body.subscribe(this);
    }

    void writable() {
        if (!done) {
            body.resume();
        }
    }

    /** Stops without telling the observer. */
    void abandon() {
        if (!done) {
            done = true;
            body.discard();
        }
    }

    @Override
    public void data(ByteBuf chunk) {
        int count = chunk.readableBytes();
        written += count;
        if (done || count == 0 || (body.length() >= 0 && written > body.length())) {
            chunk.release();
            if (count > 0) {
                fail(new MalformedMessage("the body is longer than declared"));
            }
            return;
        }
        if (chunked) {
            Channels.write(channel, ascii(Integer.toHexString(count) + "\r\n"));
            Channels.write(channel, chunk);
            Channels.write(channel, ascii("\r\n"));
        } else {
            Channels.write(channel, chunk);
        }
        observer.bodyBytesWritten(count);
        if (count >= FLUSH_AT_ONCE) {
            channel.flush();
        } else {
            flusher.flushSoon();
        }
        if (!channel.isWritable()) {
            body.pause();
        }
    }

    @Override
    public void end(@Nullable Headers trailers) {
        if (written < body.length()) {
            fail(new MalformedMessage("the body is shorter than declared"));
        }
        if (done) {
            return;
        }
        done = true;
        if (chunked) {
            HeadWriter last = connection.newHead().text("0").endLine();
            Channels.write(channel, (trailers == null ? last : last.fields(trailers)).finish(channel.alloc()));
        }
        channel.flush();
        observer.bodyWritten();
    }

    @Override
    public void fail(Throwable cause) {
        if (!done) {
            abandon();
            observer.bodyFailed(cause);
        }
    }

    private ByteBuf ascii(String text) {
        return channel.alloc().directBuffer(text.length()).writeBytes(text.getBytes(ISO_8859_1));
    }
}
