package dev.gatehouse.gateway.http;

import io.netty.buffer.ByteBuf;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The exchange of a request that the gateway makes itself. It is cancelled and completed if its time runs out. */
public final class OwnExchange extends Exchange {
    private static final long MOST_DRAINED = 1024 * 1024;

    private Body draining = Body.empty();

    /** To be made on the loop. */
    public OwnExchange(EventExecutor loop, ClientConnection connection, Duration timeout) {
        super(loop, connection);
        Future<?> timer = loop.schedule(this::abort, timeout.toNanos(), TimeUnit.NANOSECONDS);
        onComplete(() -> timer.cancel(false));
    }

    /** Calls the handler, and ends the exchange if that throws. */
    public void send(Handler handler, Request request, Responder responder) {
        try {
            handler.handle(request, responder);
        } catch (RuntimeException e) {
            crash(e);
        }
    }

    /** Completes once the body has been read and dropped, which keeps its connection usable. A long one is cut off. */
    public void finish(Body unwanted) {
        if (isCancelled()) {
            unwanted.discard();
            complete();
        } else {
            draining = unwanted;
            unwanted.subscribe(new Drain());
        }
    }

    /** Gives up on whatever is still going on. */
    public void abort() {
        cancel();
        draining.discard();
        complete();
    }

    private final class Drain implements BodySink {
        private long drained;

        @Override
        public void data(ByteBuf chunk) {
            drained += chunk.readableBytes();
            chunk.release();
            if (drained > MOST_DRAINED) {
                draining.discard();
                complete();
            }
        }

        @Override
        public void end(@Nullable Headers trailers) {
            complete();
        }

        @Override
        public void fail(Throwable cause) {
            complete();
        }
    }
}
