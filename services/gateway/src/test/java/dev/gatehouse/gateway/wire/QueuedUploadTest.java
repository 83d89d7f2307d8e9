package dev.gatehouse.gateway.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyCollector;
import dev.gatehouse.gateway.http.BodyPipe;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.testkit.RawSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a request body that had to wait for its reader. */
class QueuedUploadTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itsShareOfTheHttp2WindowReturnsBeforeTheResponse(boolean discarded) throws Exception {
        List<Body> waiting = new ArrayList<>();
        try (BareListener port = new BareListener((request, responder) -> {
                    if (request.method().equals("POST")) {
                        waiting.add(request.body());
                        return;
                    }
                    waiting.forEach(
                            discarded ? Body::discard : body -> BodyCollector.collect(body, whole -> {}, cause -> {}));
                    responder.respond(Response.empty(204));
                });
                Http2Peer client = Http2Peer.client(port.connect())) {
            client.request(1, true, "GET", "/").next();
            long before = client.connectionCredit();
            for (int stream = 3; stream <= 11; stream += 2) {
                client.request(stream, false, "POST", "/");
                for (int frame = 1; frame <= 30; frame++) {
                    client.data(stream, frame == 30, "x".repeat(16_000));
                }
            }

            assertThat(client.request(13, true, "GET", "/").next().headers()).contains(":status: 204");
            assertThat(client.connectionCredit()).isGreaterThan(before + 2_000_000);
        }
    }

    @Test
    void itIsFreedIfTheClientVanishesInsideTheResponse() throws Exception {
        CompletableFuture<Boolean> stillQueued = new CompletableFuture<>();
        BodyPipe endless = new BodyPipe(Body.UNKNOWN_LENGTH, new BodyPipe.Source() {
            @Override
            public void demand(boolean wanted) {}

            @Override
            public void abandoned() {}
        });
        try (BareListener port = new BareListener((request, responder) -> {
            BodyPipe upload = (BodyPipe) request.body();
            request.exchange()
                    .onComplete(
                            () -> request.exchange().loop().execute(() -> stillQueued.complete(upload.isBacklogged())));
            responder.respond(new Response(200, new Headers(), endless));
        })) {
            try (RawSocket client = port.connect()) {
                client.send("POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\n\r\n")
                        .readHead();
                client.socket().setSoLinger(true, 0);
            }

            assertThat(stillQueued.get(20, TimeUnit.SECONDS)).isFalse();
        }
    }
}
