package dev.gatehouse.gateway.provider.http;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.upstream.Origin;
import io.netty.util.concurrent.EventExecutor;

/** The provider's connections. Used by one thread. */
public interface Pools extends AutoCloseable {
    /** Where the handlers are to be called. */
    EventExecutor loop();

    /** Throws a {@code ConfigException} if the TLS files are unusable. The pool of another origin is given up. */
    Handler to(Origin origin);

    @Override
    void close();
}
