package dev.gatehouse.e2e.parity.backend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A server that speaks no HTTP. Over TCP it says its name at once, and a moment after the client has finished, all that
 * it was sent. Over UDP it answers each datagram with its name and the datagram.
 */
public final class StreamServer implements Closeable {
    /** Longer than a proxy takes to act on a half-close. */
    private static final Duration THINKING = Duration.ofMillis(300);

    private final String name;
    private final ServerSocket tcp = new ServerSocket();
    private final DatagramSocket udp = new DatagramSocket(Loopback.address(0));
    private final ExecutorService threads = Executors.newCachedThreadPool();

    public StreamServer(String name) throws IOException {
        this.name = name;
        tcp.bind(Loopback.address(0));
        inBackground(this::acceptAll);
        inBackground(this::answerAll);
    }

    public String tcpAddress() {
        return Loopback.HOST + ":" + tcp.getLocalPort();
    }

    public String udpAddress() {
        return Loopback.HOST + ":" + udp.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        tcp.close();
        udp.close();
        threads.shutdownNow();
    }

    private void acceptAll() throws IOException {
        while (true) {
            Socket connection = tcp.accept();
            inBackground(() -> serve(connection));
        }
    }

    private void serve(Socket connection) throws IOException {
        try (connection) {
            OutputStream output = connection.getOutputStream();
            output.write(name.getBytes(ISO_8859_1));
            byte[] received = connection.getInputStream().readAllBytes();
            Waiting.pause(THINKING);
            output.write(received);
        }
    }

    private void answerAll() throws IOException {
        while (true) {
            DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
            udp.receive(packet);
            packet.setData(
                    (name + new String(packet.getData(), 0, packet.getLength(), ISO_8859_1)).getBytes(ISO_8859_1));
            udp.send(packet);
        }
    }

    private interface Task {
        void run() throws IOException;
    }

    private void inBackground(Task task) {
        threads.execute(() -> {
            try {
                task.run();
            } catch (IOException closed) {
                // The proxy has hung up, or the run is over.
            }
        });
    }
}
