package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.common.config.ServerAddress;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.UpstreamFailure;
import dev.gatehouse.gateway.upstream.Origin;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** One event loop's connections to one server: finds each call a connection, and keeps the idle ones. */
final class LoopPool {
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final int MOST_RESERVED = 1024;

    private final EventLoop loop;
    private final Origin origin;
    private final PoolSettings settings;
    private final Addresses addresses;
    private final int maxIdle;
    private final boolean triesHttp2;
    private final ArrayDeque<Http1Client> idle = new ArrayDeque<>();
    private final IdentityHashMap<ClientConnection, Http1Client> reserved = new IdentityHashMap<>(2);
    private final List<Http2Client> shared = new ArrayList<>();
    private @Nullable SharedDial sharedDial;
    private boolean offeredOnlyHttp1;
    private boolean retired;

    LoopPool(EventLoop loop, Origin origin, PoolSettings settings, NameResolver resolver) {
        long loops = StreamSupport.stream(loop.parent().spliterator(), false).count();
        this.loop = loop;
        this.origin = origin;
        this.settings = settings;
        this.addresses = new Addresses(origin.host(), resolver, loop, this::dropUnwanted);
        this.maxIdle = (int) ((settings.maxIdle() + loops - 1) / loops);
        this.triesHttp2 =
                origin.scheme() == Origin.Scheme.H2C || (origin.scheme() == Origin.Scheme.HTTPS && settings.http2());
    }

    EventLoop loop() {
        return loop;
    }

    Origin origin() {
        return origin;
    }

    PoolSettings settings() {
        return settings;
    }

    void send(Call call) {
        addresses.refreshIfOld();
        Http1Client own = reserved.isEmpty() ? null : reserved.remove(call.client());
        if (own != null && own.isOpen()) {
            own.carry(call);
            return;
        }
        boolean http2 = triesHttp2 && !call.needsHttp1();
        if ((http2 && sendOnShared(call)) || sendOnIdle(call)) {
            return;
        }
        if (http2 && !offeredOnlyHttp1) {
            joinSharedDial(call);
        } else {
            Dial dial = new Dial(plan(http2), http2, new OwnDial(call));
            call.carriedBy(dial::cancel);
            dial.start();
        }
    }

    private DialPlan plan(boolean offerHttp2) {
        List<String> protocols = offerHttp2 ? List.of("h2", "http/1.1") : List.of("http/1.1");
        return new DialPlan(
                loop,
                new ServerAddress(origin.host(), origin.port()),
                addresses,
                settings.timeouts().dial(),
                KEEP_ALIVE_SECONDS,
                null,
                origin.scheme() == Origin.Scheme.HTTPS ? () -> settings.tls().newEngine(origin, protocols) : null);
    }

    private boolean sendOnShared(Call call) {
        for (int i = 0; i < shared.size(); i++) {
            Http2Client connection = shared.get(i);
            if (connection.hasRoom() && (!call.isRetry() || connection.isNewerThan(call))) {
                connection.carry(call);
                return true;
            }
        }
        return false;
    }

    private boolean sendOnIdle(Call call) {
        if (call.needsFreshConnection() || (origin.scheme() == Origin.Scheme.H2C && !call.needsHttp1())) {
            return false;
        }
        for (Http1Client connection = idle.pollLast(); connection != null; connection = idle.pollLast()) {
            if (connection.isOpen()) {
                connection.carry(call);
                return true;
            }
        }
        return false;
    }

    private void joinSharedDial(Call call) {
        boolean first = sharedDial == null;
        SharedDial dial = sharedDial == null ? new SharedDial() : sharedDial;
        sharedDial = dial;
        dial.waiting.add(call);
        call.carriedBy(() -> dial.waiting.remove(call));
        if (first) {
            new Dial(plan(true), true, dial).start();
        }
    }

    /** Takes back a connection that has finished a call cleanly. */
    void release(Http1Client connection) {
        ClientConnection owner = connection.owner();
        Http1Client surplus = null;
        if (!wants(connection.address()) || maxIdle == 0) {
            surplus = connection;
        } else if (owner != null) {
            surplus = reserved.size() < MOST_RESERVED ? reserved.put(owner, connection) : connection;
        } else {
            idle.addLast(connection);
            surplus = idle.size() > maxIdle ? idle.removeFirst() : null;
        }
        if (surplus != null) {
            surplus.close();
        }
    }

    void forget(Http1Client connection) {
        idle.remove(connection);
        reserved.remove(connection.owner(), connection);
    }

    void forget(Http2Client connection) {
        shared.remove(connection);
    }

    /** The server has left the configuration. Calls in flight finish, and no connection is kept after them. */
    void retire() {
        retired = true;
        dropUnwanted();
    }

    private boolean wants(InetAddress address) {
        return !retired && addresses.includes(address);
    }

    private void dropUnwanted() {
        List<Http1Client> resting = new ArrayList<>(idle);
        resting.addAll(reserved.values());
        resting.stream().filter(each -> !wants(each.address())).forEach(Http1Client::close);
        List.copyOf(shared).stream().filter(each -> !wants(each.address())).forEach(Http2Client::retire);
    }

    /** Waits for the server's settings, which say how many streams it takes, before anything is sent. */
    private void adopt(Channel channel, Runnable whenReady, Dial.Outcome whenLost) {
        new Http2Client(channel, this, whenLost, connection -> {
                    offeredOnlyHttp1 = false;
                    shared.add(connection);
                    whenReady.run();
                    if (!wants(connection.address()) || maxIdle == 0) {
                        connection.retire();
                    }
                })
                .install();
    }

    private final class OwnDial implements Dial.Outcome {
        private final Call call;

        OwnDial(Call call) {
            this.call = call;
        }

        @Override
        public void connected(Channel channel, boolean http2) {
            if (http2) {
                adopt(channel, call::dispatch, this);
            } else {
                Http1Client.on(channel, LoopPool.this).carry(call);
            }
        }

        @Override
        public void failed(UpstreamFailure failure) {
            call.fail(failure);
        }
    }

    /** One HTTP/2 connection serves many calls, so those that come while it is being opened wait for it. */
    private final class SharedDial implements Dial.Outcome {
        private final Set<Call> waiting = new LinkedHashSet<>();

        @Override
        public void connected(Channel channel, boolean http2) {
            if (http2) {
                adopt(channel, () -> take().forEach(Call::dispatch), this);
                return;
            }
            offeredOnlyHttp1 = true;
            Http1Client connection = Http1Client.on(channel, LoopPool.this);
            List<Call> calls = take();
            if (calls.isEmpty()) {
                connection.close();
            } else {
                connection.carry(calls.get(0));
                calls.subList(1, calls.size()).forEach(Call::dispatch);
            }
        }

        @Override
        public void failed(UpstreamFailure failure) {
            take().forEach(call -> call.fail(failure));
        }

        private List<Call> take() {
            sharedDial = null;
            return List.copyOf(waiting);
        }
    }
}
