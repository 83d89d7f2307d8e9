package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A reader that stops must stop the writer, and then get every byte. */
class BackPressureTest {
    private static final int BLOCK = 64 * 1024;
    private static final long SIZE = 128L << 20;

    @AutoClose
    private final TestBackend backend = TestBackend.manual();

    @AutoClose
    private final TestGateway gateway = TestGateway.start().forwardTo(backend.url());

    /** Puts an HTTP/2 connection between the test's two HTTP/1 ends. */
    @AutoClose
    private final TestGateway outer = TestGateway.start().forwardTo("h2c://127.0.0.1:" + gateway.port());

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void download(boolean throughHttp2) throws Exception {
        try (RawSocket client = (throughHttp2 ? outer : gateway).connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            RawSocket server = backend.accept().send("HTTP/1.1 200 OK\r\nContent-Length: " + SIZE + "\r\n\r\n");
            client.readHead();
            assertHeldBackThenWhole(server, client);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void upload(boolean throughHttp2) throws Exception {
        try (RawSocket client = (throughHttp2 ? outer : gateway).connect()) {
            client.send("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: " + SIZE + "\r\n\r\n");
            RawSocket server = backend.accept();
            server.readHead();
            assertHeldBackThenWhole(client, server);
        }
    }

    @Test
    void tunnel() throws Exception {
        try (RawSocket client = gateway.connect()) {
            client.send("GET / HTTP/1.1\r\nHost: a\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n");
            RawSocket server = backend.accept();
            server.readHead();
            server.send("HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n");
            client.readHead();
            assertHeldBackThenWhole(client, server);
            assertHeldBackThenWhole(server, client);
        }
    }

    private static void assertHeldBackThenWhole(RawSocket writer, RawSocket reader) throws Exception {
        AtomicLong sent = new AtomicLong();
        CompletableFuture<Long> checksum =
                CompletableFuture.supplyAsync(() -> write(writer, sent), task -> new Thread(task).start());
        AtomicLong seen = new AtomicLong(-1);
        await().pollInterval(Duration.ofMillis(150)).until(() -> seen.getAndSet(sent.get()) == sent.get());
        // The kernel's socket buffers hold far more than the gateway does.
        assertThat(sent.get()).isLessThan(SIZE * 3 / 4);

        CRC32 received = new CRC32();
        for (long left = SIZE; left > 0; left -= BLOCK) {
            received.update(reader.input().readNBytes(BLOCK));
        }
        assertThat(received.getValue()).isEqualTo(checksum.get(30, TimeUnit.SECONDS));
    }

    private static long write(RawSocket writer, AtomicLong sent) {
        CRC32 checksum = new CRC32();
        byte[] block = new byte[BLOCK];
        new Random(1).nextBytes(block);
        for (int count = 0; sent.get() < SIZE; count++) {
            block[count % BLOCK]++;
            checksum.update(block);
            writer.send(block);
            sent.addAndGet(BLOCK);
        }
        return checksum.getValue();
    }
}
