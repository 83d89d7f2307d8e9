package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.common.config.ServerAddress;
import io.netty.channel.EventLoop;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A server's address, with what each loop knows about where its host is. */
public final class Endpoint {
    private final ServerAddress address;
    private final NameResolver resolver;
    private final Map<EventLoop, Addresses> byLoop = new ConcurrentHashMap<>();

    public Endpoint(ServerAddress address, NameResolver resolver) {
        this.address = address;
        this.resolver = resolver;
    }

    public ServerAddress address() {
        return address;
    }

    /** To be used on that loop only. */
    public Addresses on(EventLoop loop) {
        return byLoop.computeIfAbsent(loop, unused -> new Addresses(address.host(), resolver, loop, () -> {}));
    }
}
