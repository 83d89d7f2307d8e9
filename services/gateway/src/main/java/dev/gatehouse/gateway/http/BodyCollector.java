package dev.gatehouse.gateway.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a body into memory. */
public final class BodyCollector implements BodySink {
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();
    private final Consumer<Body> onWhole;
    private final Consumer<Throwable> onFailure;

    private BodyCollector(Consumer<Body> onWhole, Consumer<Throwable> onFailure) {
        this.onWhole = onWhole;
        this.onFailure = onFailure;
    }

    /** For a body whose length is known, and which the caller has found small enough. */
    public static void collect(Body body, Consumer<Body> onWhole, Consumer<Throwable> onFailure) {
        body.subscribe(new BodyCollector(onWhole, onFailure));
    }

    @Override
    public void data(ByteBuf chunk) {
        content.writeBytes(ByteBufUtil.getBytes(chunk));
        chunk.release();
    }

    @Override
    public void end(@Nullable Headers trailers) {
        onWhole.accept(Body.of(content.toByteArray()));
    }

    @Override
    public void fail(Throwable cause) {
        onFailure.accept(cause);
    }
}
