package dev.gatehouse.gateway.http;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Receives a body: any number of chunks, then one call of {@link #end} or {@link #fail}. */
public interface BodySink {
    /** The sink owns the chunk, and releases it or passes it on. */
    void data(ByteBuf chunk);

    void end(@Nullable Headers trailers);

    /** The body is incomplete, and must not be presented as complete. */
    void fail(Throwable cause);
}
