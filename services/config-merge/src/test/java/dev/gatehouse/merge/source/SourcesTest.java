package dev.gatehouse.merge.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.merge.source.SourceState.Health;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SourcesTest {
    private static final Duration PATIENT = Duration.ofSeconds(60);

    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private volatile Handler<HttpServerRequest> primary = says("{\"http\":1}");
    private volatile Handler<HttpServerRequest> secondary = says("{\"tcp\":1}");
    private final int port = result(vertx.createHttpServer()
                    .requestHandler(request -> (request.path().equals("/p") ? primary : secondary).handle(request))
                    .listen(0, "127.0.0.1"))
            .actualPort();

    @AfterEach
    void stop() {
        result(vertx.close());
    }

    private static Handler<HttpServerRequest> says(String body) {
        return request -> request.response().end(body);
    }

    private static Handler<HttpServerRequest> status(int code) {
        return request -> request.response().setStatusCode(code).end("{}");
    }

    private static <T> T result(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    private static String text(Future<Snapshot> snapshot) {
        return result(snapshot).merged().json().toString().strip();
    }

    private Sources sources(Duration timeout, boolean allowPartial) {
        String base = "http://me:secret@127.0.0.1:" + port;
        List<Endpoint> endpoints = Endpoint.parseAll(base + "/p," + base + "/s?key=secret");
        return new Sources(vertx, endpoints, new Connector(vertx, timeout, Optional.empty()), allowPartial);
    }

    @Test
    void aFailingSourceKeepsItsLastGoodDocument() {
        Sources sources = sources(PATIENT, false);
        Merged good = result(sources.refresh()).merged();
        Map<String, Handler<HttpServerRequest>> faults = Map.of(
                "status 500",
                status(500),
                "status 304",
                status(304),
                "the answer is empty or null",
                says(""),
                "line 2: invalid JSON",
                says("{\n\"key\": secret}"),
                "the connection ended",
                request -> request.connection().close(),
                "the connection ended before",
                request -> request.response()
                        .putHeader("Content-Length", "99")
                        .write("http: {}")
                        .onComplete(sent -> request.connection().close()),
                "redirects more than 10",
                request -> request.response()
                        .setStatusCode(302)
                        .putHeader("Location", "/s")
                        .end(),
                "the answer is larger than 32 MiB",
                request -> request.response().end(Buffer.buffer(new byte[33 << 20])));
        faults.forEach((cause, fault) -> {
            secondary = fault;
            Snapshot snapshot = result(sources.refresh());
            assertThat(snapshot.merged()).as(cause).isSameAs(good);
            assertThat(snapshot.namesOf(Health.STALE)).containsExactly("secondary");
            assertThat(snapshot.sources().get(1).error()).startsWith(cause).doesNotContain("secret");
        });
        secondary = says("{}");
        assertThat(text(sources.refresh())).isEqualTo("{\"http\":1}");
        assertThat(sources.states()).allMatch(state -> state.health() == Health.UP);
    }

    @Test
    void aSourceThatNeverAnsweredLeavesNothingToServeUnlessPartsAreAllowed() {
        secondary = status(404);
        Snapshot whole = result(sources(PATIENT, false).refresh());
        assertThat(whole.merged()).isNull();
        assertThat(whole.problem()).isEqualTo("no document yet from secondary (status 404)");
        assertThat(text(sources(PATIENT, true).refresh())).isEqualTo("{\"http\":1}");
        primary = status(404);
        assertThat(result(sources(PATIENT, true).refresh()).merged()).isNull();
    }

    @Test
    void theTimeLimitCoversTheBodyToo() {
        primary = request -> {};
        secondary = request -> {
            request.response().setChunked(true);
            vertx.setPeriodic(20, id -> request.response().write(" "));
        };
        assertThat(result(sources(Duration.ofMillis(500), true).refresh()).sources())
                .map(SourceState::error)
                .containsOnly("no complete answer within 500 ms");
    }

    @Test
    void followsARedirect() {
        secondary = request -> request.response()
                .setStatusCode(307)
                .putHeader("Location", "/p")
                .end("moved");
        assertThat(text(sources(PATIENT, false).refresh())).isEqualTo("{\"http\":1}");
    }

    @Test
    void anUnchangedSourceIsNotParsedAgain() {
        Sources sources = sources(PATIENT, false);
        Snapshot before = result(sources.refresh());
        secondary = says("{\"tcp\":2}");
        Snapshot after = result(sources.refresh());
        assertThat(after.sources().get(0).lastGood().document())
                .isSameAs(before.sources().get(0).lastGood().document());
        assertThat(after.merged().etag()).isNotEqualTo(before.merged().etag());
    }

    @Test
    void readersShareOneParallelFetchUnlessAWriteCameBetween() throws InterruptedException {
        BlockingQueue<HttpServerRequest> atPrimary = new LinkedBlockingQueue<>();
        BlockingQueue<HttpServerRequest> atSecondary = new LinkedBlockingQueue<>();
        primary = atPrimary::add;
        secondary = atSecondary::add;
        Sources sources = sources(PATIENT, false);
        List<Future<Snapshot>> early = List.of(sources.refresh(), sources.refresh(), sources.refresh());
        sources.noteWrite();
        List<Future<Snapshot>> late = List.of(sources.refresh(), sources.refresh());
        await().atMost(PATIENT).until(() -> !atPrimary.isEmpty() && !atSecondary.isEmpty());

        atPrimary.take().response().end("{}");
        atSecondary.take().response().end("{\"tcp\":1}");
        assertThat(early).map(SourcesTest::text).containsOnly("{\"tcp\":1}");
        atSecondary.take().response().end("{\"tcp\":2}");
        assertThat(late).map(SourcesTest::text).containsOnly("{\"tcp\":2}");
        assertThat(sources.states()).map(SourceState::fetches).containsExactly(1L, 2L);
    }

    @Test
    void warmsUpWithoutARequest() {
        secondary = request -> {
            secondary = says("{}");
            status(503).handle(request);
        };
        Sources sources = sources(PATIENT, false);
        sources.warmUp();
        await().atMost(PATIENT).until(() -> sources.latest() != null);
        assertThat(sources.states().get(1).failures()).isOne();
    }
}
