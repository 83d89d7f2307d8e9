package dev.gatehouse.gateway.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a body into memory if it fits, and loses none of it if it does not. */
public final class ReadAhead {
    /** How the reading ended. */
    public sealed interface Result {}

    /** The body fitted. */
    public record Whole(HeldBody body) implements Result {}

    /**
     * The body did not fit.
     *
     * @param body all of it, to be read once: what was taken so far, then the rest of the stream
     * @param overLimit true if it is longer than the buffer's limit, false if only the shared budget ran out
     */
    public record Partial(Body body, boolean overLimit) implements Result {}

    /** The body broke off. */
    public record Broken(Throwable cause) implements Result {}

    private ReadAhead() {}

    /** Reports once, possibly within this call. A body that is declared too long is not touched. */
    public static void read(Body body, BodyBuffer buffer, Consumer<Result> then) {
        byte[] content = body.content();
        if (!buffer.allows(body instanceof HeldBody held ? held.bytes().length : body.length())) {
            then.accept(new Partial(body, true));
        } else if (body instanceof HeldBody held) {
            then.accept(new Whole(held));
        } else if (content != null) {
            then.accept(new Whole(new HeldBody(content, content.length, null)));
        } else {
            body.subscribe(new Reader(body, buffer, then));
        }
    }

    /** The response to a request whose body broke off. */
    public static Response answerToBroken(Exchange exchange) {
        return exchange.isCancelled()
                ? Response.failed(new UpstreamFailure(UpstreamFailure.Kind.CLIENT_GONE, false, "the client left"))
                : Response.error(500, "Internal Server Error");
    }

    private static final class Reader implements BodySink, BodyPipe.Source {
        private final Body body;
        private final BodyBuffer buffer;
        private final Consumer<Result> then;
        private @Nullable BodyPipe rest;

        Reader(Body body, BodyBuffer buffer, Consumer<Result> then) {
            this.body = body;
            this.buffer = buffer;
            this.then = then;
        }

        @Override
        public void data(ByteBuf chunk) {
            if (rest != null) {
                rest.data(chunk);
            } else if (buffer.append(chunk, body.length())) {
                chunk.release();
            } else {
                overflow(chunk);
            }
        }

        private void overflow(ByteBuf chunk) {
            body.pause();
            // Copied out of the pooled chunk, because nobody is obliged to read or discard a request's body.
            byte[] last = ByteBufUtil.getBytes(chunk);
            chunk.release();
            BodyPipe pipe = new BodyPipe(body.length(), this);
            rest = pipe;
            pipe.data(Unpooled.wrappedBuffer(buffer.seal()));
            pipe.data(Unpooled.wrappedBuffer(last));
            then.accept(new Partial(pipe, !buffer.allows(last.length)));
        }

        @Override
        public void end(@Nullable Headers trailers) {
            if (rest != null) {
                rest.end(trailers);
            } else {
                then.accept(new Whole(new HeldBody(buffer.seal(), body.length(), trailers)));
            }
        }

        @Override
        public void fail(Throwable cause) {
            if (rest != null) {
                rest.abort(cause);
            } else {
                then.accept(new Broken(cause));
            }
        }

        @Override
        public void demand(boolean wanted) {
            if (wanted) {
                body.resume();
            } else {
                body.pause();
            }
        }

        @Override
        public void abandoned() {
            body.discard();
        }
    }
}
