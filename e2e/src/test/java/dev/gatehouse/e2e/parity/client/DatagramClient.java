package dev.gatehouse.e2e.parity.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.e2e.parity.backend.Scene;
import dev.gatehouse.e2e.parity.cases.Step;
import dev.gatehouse.e2e.parity.facts.Facts;
import dev.gatehouse.e2e.process.Loopback;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;

/** Talks to a {@code StreamServer} over UDP. Its socket is connected, so it hears only the address it wrote to. */
final class DatagramClient implements Client {
    private final DatagramSocket socket = new DatagramSocket(Loopback.address(0));

    DatagramClient(InetSocketAddress entryPoint) throws IOException {
        socket.connect(entryPoint);
        socket.setSoTimeout((int) Scene.PATIENCE.toMillis());
    }

    @Override
    public void exchange(Step step, Scene scene, Facts facts) {
        byte[] sent = String.join("", step.raw()).getBytes(ISO_8859_1);
        DatagramPacket reply = new DatagramPacket(new byte[65_535], 65_535);
        try {
            socket.send(new DatagramPacket(sent, sent.length));
            socket.receive(reply);
            facts.put("status", new String(reply.getData(), 0, 1, ISO_8859_1));
            facts.put("body", new String(reply.getData(), 1, reply.getLength() - 1, ISO_8859_1));
        } catch (IOException e) {
            facts.put("status", Dialer.statusAfter(e));
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
