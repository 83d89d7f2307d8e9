package dev.gatehouse.gateway.observe.support;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodySink;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Response;
import io.netty.buffer.ByteBuf;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Passes a body on unchanged, and tells how it ended. */
public final class TappedBody implements Body, BodySink {
    /** Hears of a body's end, once, and before the body's reader does. */
    @FunctionalInterface
    public interface Listener {
        /** Also called for a body that failed or was discarded, with the bytes that had passed by then. */
        void bodyEnded(long bytes, @Nullable Headers trailers);
    }

    private final Body source;
    private final Listener listener;
    private @Nullable BodySink reader;
    private long bytes;
    private boolean ended;

    private TappedBody(Body source, Listener listener) {
        this.source = source;
        this.listener = listener;
    }

    /** Taps a response's body. One that is in memory has ended already, so it is left as it is and this gives null. */
    public static @Nullable TappedBody tap(Response response, Listener listener) {
        Body body = response.body();
        if (body.content() != null) {
            listener.bodyEnded(body.length(), null);
            return null;
        }
        TappedBody tapped = new TappedBody(body, listener);
        response.setBody(tapped);
        return tapped;
    }

    /** What has passed so far. */
    public long bytes() {
        return bytes;
    }

    @Override
    public long length() {
        return source.length();
    }

    @Override
    public void subscribe(BodySink sink) {
        reader = sink;
        source.subscribe(this);
    }

    @Override
    public void pause() {
        source.pause();
    }

    @Override
    public void resume() {
        source.resume();
    }

    @Override
    public void discard() {
        report(null);
        source.discard();
    }

    @Override
    public void data(ByteBuf chunk) {
        bytes += chunk.readableBytes();
        Objects.requireNonNull(reader).data(chunk);
    }

    @Override
    public void end(@Nullable Headers trailers) {
        report(trailers);
        Objects.requireNonNull(reader).end(trailers);
    }

    @Override
    public void fail(Throwable cause) {
        report(null);
        Objects.requireNonNull(reader).fail(cause);
    }

    private void report(@Nullable Headers trailers) {
        if (!ended) {
            ended = true;
            listener.bodyEnded(bytes, trailers);
        }
    }
}
