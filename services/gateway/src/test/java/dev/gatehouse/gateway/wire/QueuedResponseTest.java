package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.wire.server.ListenerSettings;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A response that has been queued whole is still being sent, as far as the time limits go. */
class QueuedResponseTest {
    private static final Duration BRIEF = Duration.ofMillis(100);
    private static final int MORE_THAN_SOCKETS_HOLD = 16 << 20;

    private static void answerFromMemory(Request request, Responder responder) {
        responder.respond(new Response(200, new Headers(), Body.of(new byte[MORE_THAN_SOCKETS_HOLD])));
    }

    @Test
    void idleTimeoutWaitsUntilItHasLeft() throws Exception {
        ListenerSettings.Timeouts timeouts = new ListenerSettings.Timeouts(Duration.ZERO, Duration.ZERO, BRIEF);
        try (BareListener port = new BareListener(timeouts, QueuedResponseTest::answerFromMemory);
                RawSocket slow = port.connect();
                RawSocket clock = port.connect()) {
            slow.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n").readHead();
            clock.request("HEAD", "/", "");
            assertThat(clock.isClosedByPeer()).isTrue();

            assertThat(slow.readToEnd().length()).isEqualTo(MORE_THAN_SOCKETS_HOLD);
        }
    }

    @Test
    void writeTimeoutStillCoversIt() throws Exception {
        ListenerSettings.Timeouts timeouts = new ListenerSettings.Timeouts(Duration.ZERO, BRIEF, Duration.ZERO);
        try (BareListener port = new BareListener(timeouts, QueuedResponseTest::answerFromMemory);
                RawSocket stalled = port.connect()) {
            stalled.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n").readHead();
            await().until(() -> port.openConnections() == 0);

            assertThat(stalled.readToEnd().length()).isLessThan(MORE_THAN_SOCKETS_HOLD);
        }
    }

    @Test
    void writeTimeoutSparesTheConnectionOnceItHasLeft() throws Exception {
        ListenerSettings.Timeouts timeouts = new ListenerSettings.Timeouts(Duration.ZERO, BRIEF, Duration.ZERO);
        try (BareListener port = new BareListener(timeouts, (request, responder) -> {
                    if (request.path().equals("/answered")) {
                        responder.respond(Response.empty(204));
                    }
                });
                RawSocket idle = port.connect();
                RawSocket clock = port.connect()) {
            idle.get("/answered");
            assertThat(clock.send("GET / HTTP/1.1\r\nHost: a\r\n\r\n").isClosedByPeer())
                    .isTrue();

            assertThat(idle.get("/answered").status()).isEqualTo(204);
        }
    }
}
