package dev.gatehouse.e2e.parity.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.e2e.parity.backend.Scene;
import dev.gatehouse.e2e.parity.cases.Step;
import dev.gatehouse.e2e.parity.facts.Facts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;

/** Talks to a {@code StreamServer} over TCP. The status is the server's name, and the body what it had been sent. */
record StreamClient(Socket stream, Socket tcp, Facts handshake) implements Client {
    @Override
    public void exchange(Step step, Scene scene, Facts facts) {
        facts.putAll(handshake);
        try {
            stream.getOutputStream().write(String.join("", step.raw()).getBytes(ISO_8859_1));
            int name = stream.getInputStream().read();
            facts.put("status", name < 0 ? NO_STATUS : Character.toString(name));
            if (name >= 0 && step.transport() == Step.Transport.HALF_CLOSE) {
                stream.shutdownOutput();
                facts.put(
                        "body",
                        withoutAddresses(new String(stream.getInputStream().readAllBytes(), ISO_8859_1)));
            }
        } catch (IOException e) {
            facts.put("status", Dialer.statusAfter(e));
        }
    }

    @Override
    public void close() throws IOException {
        tcp.close();
    }

    /** A PROXY protocol header names the proxy's address and the client's port, which differ between the sides. */
    private String withoutAddresses(String text) {
        InetAddress proxy = tcp.getInetAddress();
        String ports = new String(
                ByteBuffer.allocate(4)
                        .putShort((short) tcp.getLocalPort())
                        .putShort((short) tcp.getPort())
                        .array(),
                ISO_8859_1);
        return text.replace(proxy.getHostAddress() + " " + tcp.getLocalPort() + " " + tcp.getPort(), "<ends>")
                .replace(new String(proxy.getAddress(), ISO_8859_1) + ports, "<ends>");
    }
}
