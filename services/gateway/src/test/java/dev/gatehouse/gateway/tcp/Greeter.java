package dev.gatehouse.gateway.tcp;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;

/** A server that says its name to each client, and keeps the connection until the client leaves. */
final class Greeter implements AutoCloseable {
    private final ServerSocket socket;
    private volatile String name;

    /** The name is one character. */
    Greeter(String name) {
        this.name = name;
        try {
            socket = new ServerSocket(0, 128, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(this::acceptAll);
    }

    /** The name that comes through this connection, or nothing if the connection is closed first. */
    static String heardOn(RawSocket client) {
        try {
            int name = client.input().read();
            return name < 0 ? "" : Character.toString(name);
        } catch (SocketException reset) {
            return "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String heardFrom(TestGateway gateway) {
        try (RawSocket client = gateway.connect()) {
            return heardOn(client);
        }
    }

    void rename(String other) {
        name = other;
    }

    int port() {
        return socket.getLocalPort();
    }

    /** The YAML of a service with this one server. */
    String service() {
        return "{loadBalancer: {servers: [{address: '127.0.0.1:" + port() + "'}]}}";
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void acceptAll() {
        try {
            while (true) {
                Socket connection = socket.accept();
                inBackground(() -> greet(connection));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void greet(Socket connection) {
        try (connection) {
            connection.getOutputStream().write(name.charAt(0));
            connection.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // The client has left.
        }
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "test-greeter");
        thread.setDaemon(true);
        thread.start();
    }
}
