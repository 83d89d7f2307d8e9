package dev.gatehouse.gateway.wire.http1;

import dev.gatehouse.gateway.http.BodySink;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Finds a body's content and its end among the bytes of a connection. */
interface BodyDecoder {
    /** Passes content to the sink's {@code data}. True once the body is complete; later bytes stay in the input. */
    boolean decode(ByteBuf input, BodySink sink) throws MalformedMessage;

    /** Whether the end of the connection is the proper end of this body. */
    default boolean endsAtClose() {
        return false;
    }

    default @Nullable Headers trailers() {
        return null;
    }

    /** A body of a declared length. */
    final class Fixed implements BodyDecoder {
        private long remaining;

        Fixed(long length) {
            remaining = length;
        }

        @Override
        public boolean decode(ByteBuf input, BodySink sink) {
            int count = (int) Math.min(remaining, input.readableBytes());
            remaining -= count;
            sink.data(input.readRetainedSlice(count));
            return remaining == 0;
        }
    }

    /** Everything until the peer stops sending. */
    final class UntilClose implements BodyDecoder {
        @Override
        public boolean decode(ByteBuf input, BodySink sink) {
            sink.data(input.readRetainedSlice(input.readableBytes()));
            return false;
        }

        @Override
        public boolean endsAtClose() {
            return true;
        }
    }
}
