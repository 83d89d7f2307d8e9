package dev.gatehouse.gateway.observe.accesslog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.config.staticconfig.AccessLog;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Outputs that are slow or broken. */
class LogWriterTest {
    private static final LineFormat TARGET =
            (entry, out) -> out.append(entry.arrival().target());

    private final StringBuffer written = new StringBuffer();
    private final CountDownLatch stuck = new CountDownLatch(1);
    private final CountDownLatch freed = new CountDownLatch(1);

    private void take(ByteBuffer lines, int most) {
        for (int i = 0; i < most && lines.hasRemaining(); i++) {
            written.append((char) lines.get());
        }
    }

    private void takeOnceFreed(ByteBuffer lines) throws IOException {
        stuck.countDown();
        try {
            freed.await();
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
        take(lines, Integer.MAX_VALUE);
    }

    private static void serve(AccessLogger log, Handler next) {
        Exchange exchange = new Exchange(ImmediateEventExecutor.INSTANCE, Entries.CLIENT);
        Request request = new Request(exchange, HttpVersion.HTTP_1_1, "GET", "a", "/", new Headers());
        log.route("web", null, next).handle(request, response -> exchange.complete());
    }

    @Test
    void aFullQueueDropsAndCountsAndTheRestIsWrittenAtClose() throws Exception {
        LogWriter writer = LogWriter.start(TARGET, this::takeOnceFreed, 3);
        writer.offer(Entries.withText("first"));
        stuck.await();
        Stream.of("a", "b", "c", "d", "e").map(Entries::withText).forEach(writer::offer);
        freed.countDown();
        writer.close();

        assertThat(writer.dropped()).isEqualTo(2);
        assertThat(written).hasToString("first\na\nb\nc\n");
    }

    @Test
    void aLargeEntryTakesManyPlaces() throws Exception {
        LogWriter writer = LogWriter.start(TARGET, this::takeOnceFreed, 100);
        writer.offer(Entries.withText("first"));
        stuck.await();
        Stream.of("a".repeat(6000), "b".repeat(6000), "c")
                .map(Entries::withText)
                .forEach(writer::offer);
        freed.countDown();
        writer.close();

        assertThat(writer.dropped()).isEqualTo(1);
        assertThat(written).hasToString("first\n" + "a".repeat(6000) + "\nc\n");
    }

    @Test
    void bufferingSizeEnlargesTheQueue() throws Exception {
        Handler ok = (request, responder) -> responder.respond(Response.empty(200));
        try (AccessLogger log =
                new AccessLogger(Entries.options("bufferingSize=40000"), this::takeOnceFreed, ZoneOffset.UTC)) {
            serve(log, ok);
            stuck.await();
            IntStream.range(0, 40_005).forEach(i -> serve(log, ok));
            freed.countDown();

            assertThat(log.dropped()).isEqualTo(5);
        }
        assertThat(written.toString().lines().count()).isEqualTo(40_001);
    }

    @Test
    void writingGoesOnOnANewLineWhenAFullDiskHasRoomAgain() {
        AtomicInteger room = new AtomicInteger(3);
        Output disk = lines -> {
            take(lines, room.getAndSet(0));
            if (lines.hasRemaining()) {
                throw new IOException("No space left on device");
            }
        };
        LogWriter writer = LogWriter.start(TARGET, disk, 10);
        writer.offer(Entries.withText("cut short"));
        await().until(() -> writer.dropped() == 1);
        writer.offer(Entries.withText("lost"));
        await().until(() -> writer.dropped() == 2);
        room.set(100);
        writer.offer(Entries.withText("whole"));
        writer.close();

        assertThat(written).hasToString("cut\nwhole\n");
        assertThat(writer.dropped()).isEqualTo(2);
    }

    @Test
    void theRetryFilterKeepsRetriedRequests() {
        freed.countDown();
        AccessLog options = Entries.options("format=json", "filters.retryAttempts=true");
        try (AccessLogger log = new AccessLogger(options, this::takeOnceFreed, ZoneOffset.UTC)) {
            serve(log, (request, responder) -> responder.respond(Response.empty(200)));
            serve(log, (request, responder) -> {
                request.exchange().keepTrail().countRetry();
                responder.respond(Response.empty(201));
            });
        }

        assertThat(JsonLine.parse(written.toString()))
                .containsEntry("RetryAttempts", 1L)
                .containsEntry("DownstreamStatus", 201L);
    }
}
