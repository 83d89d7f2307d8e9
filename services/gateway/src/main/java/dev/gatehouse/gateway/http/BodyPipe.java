package dev.gatehouse.gateway.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A streamed body with its writing end. A producer writes to it as a sink; it holds what arrives while the reader is
 * absent or paused, and tells the producer when to stop and go on.
 */
public final class BodyPipe implements Body, BodySink {
    /** The producer's controls. */
    public interface Source {
        /** Whether the reader wants more. Called on changes only; a new pipe wants nothing. */
        void demand(boolean wanted);

        /** The reader gave up before the producer had finished. */
        void abandoned();

        /** The producer had finished, and now nothing is queued any more. */
        default void drained() {}

        /** The reader threw, and so may never answer the request that it was reading for. */
        default void readerThrew(RuntimeException cause) {
            throw cause;
        }
    }

    private static final int TINY_CHUNK = 4096;

    private final long length;
    private final Source source;
    private final ArrayDeque<ByteBuf> waiting = new ArrayDeque<>(4);
    private @Nullable ByteBuf gathering;
    private @Nullable BodySink sink;
    private @Nullable Headers trailers;
    private @Nullable Throwable failure;
    private long received;
    private boolean paused;
    private boolean wanted;
    private boolean delivering;
    private boolean producerDone;
    private boolean readerDone;

    public BodyPipe(long length, Source source) {
        this.length = length;
        this.source = source;
    }

    /** Whether chunks are queued, which is when a producer has to stop reading. */
    public boolean isBacklogged() {
        return !waiting.isEmpty();
    }

    /** The bytes written to this pipe so far. */
    public long received() {
        return received;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void subscribe(BodySink reader) {
        if (sink != null) {
            throw new IllegalStateException("a streamed body can be read once");
        }
        sink = reader;
        deliver();
    }

    @Override
    public void pause() {
        paused = true;
        updateDemand();
    }

    @Override
    public void resume() {
        paused = false;
        deliver();
    }

    @Override
    public void discard() {
        if (readerDone) {
            return;
        }
        readerDone = true;
        releaseWaiting();
        if (producerDone) {
            source.drained();
        } else {
            source.abandoned();
        }
    }

    @Override
    public void data(ByteBuf chunk) {
        received += chunk.readableBytes();
        if (readerDone || producerDone || !chunk.isReadable()) {
            chunk.release();
            return;
        }
        if (waiting.isEmpty() || chunk.readableBytes() >= TINY_CHUNK) {
            waiting.add(chunk);
            gathering = null;
        } else {
            gather(chunk);
        }
        deliver();
    }

    @Override
    public void end(@Nullable Headers endTrailers) {
        if (!producerDone) {
            producerDone = true;
            trailers = endTrailers;
            deliver();
        }
    }

    @Override
    public void fail(Throwable cause) {
        if (!producerDone) {
            producerDone = true;
            failure = cause;
            deliver();
        }
    }

    /** Fails the body at once, dropping what is queued, whatever the producer has done so far. */
    public void abort(Throwable cause) {
        if (!readerDone) {
            releaseWaiting();
            producerDone = true;
            failure = cause;
            deliver();
        }
    }

    /** Queued one by one, tiny chunks would cost far more memory than the flow control that admitted them counts. */
    private void gather(ByteBuf chunk) {
        if (gathering == null || gathering.writableBytes() < chunk.readableBytes()) {
            gathering = Unpooled.buffer(2 * TINY_CHUNK);
            waiting.add(gathering);
        }
        gathering.writeBytes(chunk);
        chunk.release();
    }

    private void deliver() {
        BodySink reader = sink;
        if (reader == null || delivering) {
            return;
        }
        try {
            deliverTo(reader);
        } catch (RuntimeException e) {
            source.readerThrew(e);
            boolean producing = !producerDone && !readerDone;
            abort(e);
            if (producing) {
                source.abandoned();
            }
        }
        updateDemand();
    }

    private void deliverTo(BodySink reader) {
        delivering = true;
        try {
            while (!paused && !readerDone && !waiting.isEmpty()) {
                reader.data(waiting.remove());
            }
        } finally {
            delivering = false;
        }
        if (producerDone && !readerDone && waiting.isEmpty()) {
            readerDone = true;
            source.drained();
            if (failure != null) {
                reader.fail(failure);
            } else {
                reader.end(trailers);
            }
        }
    }

    private void updateDemand() {
        boolean now = sink != null && !paused;
        if (now != wanted && !producerDone && !readerDone) {
            wanted = now;
            source.demand(now);
        }
    }

    private void releaseWaiting() {
        while (!waiting.isEmpty()) {
            waiting.remove().release();
        }
    }
}
