package dev.gatehouse.gateway.http;

import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/** A streamed body that has been read whole. It can be sent any number of times, framed as it came, with trailers. */
public final class HeldBody implements Body {
    private final byte[] bytes;
    private final long length;
    private final @Nullable Headers trailers;

    /** {@code length} is what the stream declared, which may be unknown. */
    public HeldBody(byte[] bytes, long length, @Nullable Headers trailers) {
        this.bytes = bytes;
        this.length = length;
        this.trailers = trailers == null || trailers.size() == 0 ? null : trailers;
    }

    /** Callers must not change it. */
    public byte[] bytes() {
        return bytes;
    }

    public @Nullable Headers trailers() {
        return trailers;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public byte @Nullable [] content() {
        return length >= 0 && trailers == null ? bytes : null;
    }

    @Override
    public void subscribe(BodySink sink) {
        if (bytes.length > 0) {
            sink.data(Unpooled.wrappedBuffer(bytes));
        }
        sink.end(trailers == null ? null : trailers.copy());
    }

    @Override
    public void pause() {}

    @Override
    public void resume() {}

    @Override
    public void discard() {}
}
