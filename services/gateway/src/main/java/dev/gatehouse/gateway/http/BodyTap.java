package dev.gatehouse.gateway.http;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** A streamed body that shows an observer what passes, at the pace of its reader. */
public final class BodyTap implements Body {
    /** Hears of each event just before the reader does. */
    public interface Observer {
        /** The chunk is only lent, and must be left as it is. */
        default void passing(ByteBuf chunk) {}

        default void ended(@Nullable Headers trailers) {}

        default void failed() {}
    }

    private final Body body;
    private final Observer observer;

    public BodyTap(Body body, Observer observer) {
        this.body = body;
        this.observer = observer;
    }

    @Override
    public long length() {
        return body.length();
    }

    @Override
    public void subscribe(BodySink sink) {
        body.subscribe(new BodySink() {
            @Override
            public void data(ByteBuf chunk) {
                observer.passing(chunk);
                sink.data(chunk);
            }

            @Override
            public void end(@Nullable Headers trailers) {
                observer.ended(trailers);
                sink.end(trailers);
            }

            @Override
            public void fail(Throwable cause) {
                observer.failed();
                sink.fail(cause);
            }
        });
    }

    @Override
    public void pause() {
        body.pause();
    }

    @Override
    public void resume() {
        body.resume();
    }

    @Override
    public void discard() {
        body.discard();
    }
}
