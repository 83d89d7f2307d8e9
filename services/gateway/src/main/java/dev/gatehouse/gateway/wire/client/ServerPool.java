package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.state.Lifecycle;
import dev.gatehouse.gateway.upstream.Origin;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.EventExecutorGroup;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The connections to one server. Each event loop has its own, so a request never changes threads. */
public final class ServerPool implements Handler, Lifecycle {
    private final Origin origin;
    private final PoolSettings settings;
    private final NameResolver resolver;
    private final Map<EventExecutor, LoopPool> pools = new ConcurrentHashMap<>(2);
    private volatile boolean stopped;

    public ServerPool(Origin origin, PoolSettings settings, NameResolver resolver) {
        this.origin = origin;
        this.settings = settings;
        this.resolver = resolver;
    }

    @Override
    public void handle(Request request, Responder responder) {
        EventExecutor loop = request.exchange().loop();
        LoopPool pool = pools.get(loop);
        if (pool == null) {
            pool = new LoopPool((EventLoop) loop, origin, settings, resolver);
            pools.put(loop, pool);
            if (stopped) {
                pool.retire();
            }
        }
        new Call(pool, request, responder).start();
    }

    @Override
    public void start(EventExecutorGroup loops) {
        // Connections are opened by the requests that need them.
    }

    @Override
    public void stop() {
        stopped = true;
        pools.forEach((loop, pool) -> loop.execute(pool::retire));
    }
}
