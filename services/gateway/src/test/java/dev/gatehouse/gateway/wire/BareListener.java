package dev.gatehouse.gateway.wire;

import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.connection.Destination;
import dev.gatehouse.gateway.connection.Port;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.wire.server.Listener;
import dev.gatehouse.gateway.wire.server.ListenerSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A plain port on loopback with nothing behind it but the test's own handler. */
final class BareListener implements AutoCloseable {
    private final EventLoops loops = new EventLoops(1);
    private final Listener listener;

    BareListener(Handler handler) throws IOException {
        this(new ListenerSettings.Timeouts(Duration.ZERO, Duration.ZERO, Duration.ZERO), handler);
    }

    BareListener(ListenerSettings.Timeouts timeouts, Handler handler) throws IOException {
        ListenerSettings settings = new ListenerSettings(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                false,
                null,
                timeouts,
                new ListenerSettings.KeepAlive(0, Duration.ZERO),
                1 << 20,
                new ListenerSettings.Http2(250, 4096, 4096));
        listener = Listener.bind(loops, settings, new Port() {
            @Override
            public Destination route(ClientConnection connection, ClientHello hello) {
                return new Destination.Http();
            }

            @Override
            public void handle(Request request, Responder responder) {
                handler.handle(request, responder);
            }
        });
        listener.accept();
    }

    int openConnections() {
        return listener.openConnections();
    }

    RawSocket connect() {
        return RawSocket.connect(listener.address().getPort());
    }

    /** Begins a drain whose grace outlasts the patience of any test. */
    CompletableFuture<Void> drain() {
        return CompletableFuture.runAsync(
                () -> listener.drain(Duration.ofMinutes(1)), task -> new Thread(task).start());
    }

    @Override
    public void close() {
        listener.drain(Duration.ZERO);
        loops.close();
    }
}
