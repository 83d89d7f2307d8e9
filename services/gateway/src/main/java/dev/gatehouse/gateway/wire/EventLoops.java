package dev.gatehouse.gateway.wire;

import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.EventExecutorGroup;
import java.util.concurrent.TimeUnit;

/** The threads that carry all traffic: one per processor, shared by entry points and upstream connections. */
public final class EventLoops implements AutoCloseable {
    private final EventLoopGroup group;

    public EventLoops(int threads) {
        group = Sockets.newGroup(threads, new DefaultThreadFactory("gateway-loop", true, Thread.NORM_PRIORITY));
    }

    public static EventLoops onePerProcessor() {
        return new EventLoops(Runtime.getRuntime().availableProcessors());
    }

    public EventExecutorGroup executors() {
        return group;
    }

    /** The same threads, for the packages that open channels. */
    public EventLoopGroup group() {
        return group;
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly(5, TimeUnit.SECONDS);
    }
}
