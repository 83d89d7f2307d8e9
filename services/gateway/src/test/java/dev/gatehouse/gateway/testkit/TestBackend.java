package dev.gatehouse.gateway.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A server on loopback. It either answers every request on threads of its own, or lets the test play the server. */
public final class TestBackend implements AutoCloseable {
    /** Answers one request. It may block, and may close the connection. */
    public interface Script {
        void answer(Message request, RawSocket connection) throws Exception;
    }

    private final ServerSocket socket;
    private final Script script;
    private final List<Message> requests = new CopyOnWriteArrayList<>();
    private final Queue<RawSocket> connections = new ConcurrentLinkedQueue<>();
    private final BlockingQueue<RawSocket> unclaimed = new LinkedBlockingQueue<>();
    private final AtomicInteger open = new AtomicInteger();

    /** Serves on a socket of the test's making, such as a TLS one. A null script leaves it to {@link #accept}. */
    public TestBackend(ServerSocket socket, Script script) {
        this.socket = socket;
        this.script = script;
        inBackground(this::acceptAll);
    }

    /** Answers 200 with this body. */
    public static TestBackend saying(String body) {
        return scripted((request, connection) ->
                connection.respond(200, request.method().equals("HEAD") ? "" : body));
    }

    public static TestBackend scripted(Script script) {
        try {
            return new TestBackend(new ServerSocket(0, 1024, InetAddress.getLoopbackAddress()), script);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Answers nothing by itself: the test takes each connection with {@link #accept}. */
    public static TestBackend manual() {
        return scripted(null);
    }

    public RawSocket accept() throws InterruptedException {
        RawSocket connection = unclaimed.poll(20, TimeUnit.SECONDS);
        if (connection == null) {
            throw new AssertionError("the gateway did not connect");
        }
        return connection;
    }

    public int port() {
        return socket.getLocalPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    /** What the script has been given so far. */
    public List<Message> requests() {
        return requests;
    }

    public Message lastRequest() {
        return requests.get(requests.size() - 1);
    }

    public int connectionsAccepted() {
        return connections.size();
    }

    /** The connections that a script is still serving. */
    public int connectionsOpen() {
        return open.get();
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        connections.forEach(RawSocket::close);
    }

    private void acceptAll() {
        try {
            while (true) {
                RawSocket connection = new RawSocket(socket.accept());
                connections.add(connection);
                if (socket.isClosed()) {
                    connection.close();
                } else if (script == null) {
                    unclaimed.add(connection);
                } else {
                    open.incrementAndGet();
                    inBackground(() -> serve(connection));
                }
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void serve(RawSocket connection) {
        try (connection) {
            while (true) {
                Message request = connection.readRequest();
                requests.add(request);
                script.answer(request, connection);
            }
        } catch (Exception closed) {
            // The gateway or the script ended the connection.
        } finally {
            open.decrementAndGet();
        }
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "test-backend");
        thread.setDaemon(true);
        thread.start();
    }
}
