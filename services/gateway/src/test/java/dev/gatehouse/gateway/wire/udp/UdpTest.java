package dev.gatehouse.gateway.wire.udp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.config.ServerAddress;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.wire.EventLoops;
import dev.gatehouse.gateway.wire.client.Endpoint;
import dev.gatehouse.gateway.wire.client.NameResolver;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class UdpTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final String ONE_SERVER = """
            udp:
              routers: {dns: {service: dns}}
              services: {dns: {loadBalancer: {servers: [{address: "127.0.0.1:%d"}]}}}
            """;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    private TestGateway gateway(String timeout) {
        TestGateway gateway = TestGateway.start(
                "--entryPoints.dns.address=127.0.0.1:0/udp",
                "--entryPoints.dns.udp.timeout=" + timeout,
                "--entryPoints.dns.transport.lifeCycle.graceTimeOut=10ms");
        opened.push(gateway);
        return gateway;
    }

    private UdpListener listener(
            InetSocketAddress address, int mostSessions, DatagramSocket server, List<InetAddress> own)
            throws IOException {
        EventLoops loops = new EventLoops(1);
        opened.push(loops);
        Endpoint endpoint = new Endpoint(
                new ServerAddress("localhost", server.getLocalPort()),
                new NameResolver(host -> List.of(LOOPBACK), Duration.ofMinutes(1)));
        UdpListener listener = UdpListener.bind(
                loops,
                new UdpSettings(address, false, Duration.ofMinutes(1), mostSessions),
                client -> endpoint,
                () -> own);
        opened.push(() -> listener.drain(Duration.ZERO));
        listener.accept();
        return listener;
    }

    private DatagramSocket socket() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
        socket.setSoTimeout(20_000);
        opened.push(socket);
        return socket;
    }

    private static void send(DatagramSocket from, SocketAddress to, String text) throws IOException {
        from.send(new DatagramPacket(text.getBytes(US_ASCII), text.length(), to));
    }

    /** Waits for a datagram with this text, and tells where it came from. */
    private static SocketAddress expect(DatagramSocket socket, String text) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
        socket.receive(packet);
        assertThat(new String(packet.getData(), 0, packet.getLength(), US_ASCII))
                .isEqualTo(text);
        return packet.getSocketAddress();
    }

    /** Sends one datagram through, and returns the address of its session. */
    private static SocketAddress pass(DatagramSocket client, int port, DatagramSocket server) throws IOException {
        send(client, new InetSocketAddress(LOOPBACK, port), "query");
        return expect(server, "query");
    }

    @Test
    void eachClientHasASessionThatOnlyItsServerCanAnswer() throws IOException {
        DatagramSocket server = socket();
        int port = gateway("1m").serve(ONE_SERVER, server.getLocalPort()).port("dns");
        DatagramSocket client = socket();
        SocketAddress session = pass(client, port, server);
        assertThat(pass(socket(), port, server)).isNotEqualTo(session);
        assertThat(pass(client, port, server)).isEqualTo(session);
        send(socket(), session, "a stranger's");
        for (String text : List.of("answer", "x".repeat(60_000))) {
            // Netty does not send empty datagrams, but they must not hold up the next.
            send(server, session, "");
            send(client, new InetSocketAddress(LOOPBACK, port), "");
            send(server, session, text);
            assertThat(expect(client, text)).isEqualTo(new InetSocketAddress(LOOPBACK, port));
            send(client, new InetSocketAddress(LOOPBACK, port), text);
            expect(server, text);
        }
    }

    @Test
    void sessionsAreSharedByWeightAndOutliveAReload() throws IOException {
        DatagramSocket heavy = socket();
        DatagramSocket light = socket();
        TestGateway gateway = gateway("1m").serve("""
                udp:
                  routers: {dns: {entryPoints: [dns], service: both}}
                  services:
                    both: {weighted: {services: [{name: a, weight: 3}, {name: b}]}}
                    a: {loadBalancer: {servers: [{address: ":%d"}]}}
                    b: {loadBalancer: {servers: [{address: ":%d"}]}}
                """, heavy.getLocalPort(), light.getLocalPort());
        SocketAddress front = new InetSocketAddress(LOOPBACK, gateway.port("dns"));
        List<DatagramSocket> clients = List.of(socket(), socket(), socket(), socket());
        for (String round : List.of("before", "after")) {
            for (DatagramSocket client : clients) {
                send(client, front, round);
            }
            for (DatagramSocket server : List.of(heavy, heavy, heavy, light)) {
                expect(server, round);
            }
            gateway.serve("{}");
        }
    }

    @Test
    void aSilentSessionEndsAndFreesItsSocket() throws IOException {
        DatagramSocket server = socket();
        SocketAddress session = pass(
                socket(),
                gateway("200ms").serve(ONE_SERVER, server.getLocalPort()).port("dns"),
                server);
        await().ignoreExceptions().untilAsserted(() -> new DatagramSocket(session).close());
    }

    @Test
    void aFullTableEndsTheSessionThatHasBeenSilentLongest() throws IOException {
        DatagramSocket server = socket();
        int port = listener(new InetSocketAddress(LOOPBACK, 0), 2, server, List.of())
                .address()
                .getPort();
        DatagramSocket busy = socket();
        SocketAddress kept = pass(busy, port, server);
        SocketAddress idle = pass(socket(), port, server);
        pass(busy, port, server);
        SocketAddress newest = pass(socket(), port, server);
        assertThat(pass(busy, port, server)).isEqualTo(kept);
        if (!newest.equals(idle)) {
            await().ignoreExceptions().untilAsserted(() -> new DatagramSocket(idle).close());
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aPortOnAllAddressesRepliesFromTheOneThatWasAsked() throws IOException {
        InetAddress second = InetAddress.getByName("127.0.0.2");
        DatagramSocket server = socket();
        int port = listener(new InetSocketAddress(0), 10, server, List.of(second))
                .address()
                .getPort();
        DatagramSocket client = socket();
        for (InetAddress asked : List.of(second, LOOPBACK)) {
            send(client, new InetSocketAddress(asked, port), "query");
            send(server, expect(server, "query"), "answer");
            assertThat(expect(client, "answer")).isEqualTo(new InetSocketAddress(asked, port));
        }
        assertThatThrownBy(() -> listener(new InetSocketAddress(port), 10, server, List.of()))
                .isInstanceOf(IOException.class);
    }
}
