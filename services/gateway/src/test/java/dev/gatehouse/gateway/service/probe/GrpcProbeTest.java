package dev.gatehouse.gateway.service.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.service.Sites;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GrpcProbeTest {
    private record Reply(String hex, String grpcStatus) {}

    private static final Reply SERVING = new Reply("00000000020801", "0");

    private final Vertx vertx = Vertx.vertx();
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private volatile Reply reply = SERVING;

    @AutoClose
    private final TestBackend app = TestBackend.saying("app");

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    @AfterEach
    void stopServer() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    private void answer(HttpServerRequest request) {
        request.bodyHandler(body -> {
            calls.add(String.join(
                    " ",
                    request.version().name(),
                    request.method().name(),
                    request.path(),
                    request.getHeader("content-type"),
                    request.getHeader("te"),
                    HexFormat.of().formatHex(body.getBytes())));
            Reply now = reply;
            HttpServerResponse response = request.response().putHeader("content-type", "application/grpc");
            if (now.hex().isEmpty()) {
                response.putHeader("grpc-status", now.grpcStatus()).end();
            } else {
                response.putTrailer("grpc-status", now.grpcStatus())
                        .end(Buffer.buffer(HexFormat.of().parseHex(now.hex())));
            }
        });
    }

    @Test
    void onlyACompleteAnswerOfServingIsHealthy() {
        int port = vertx.createHttpServer()
                .requestHandler(this::answer)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
        gateway.serve(
                Sites.of(Sites.balancer("app", "healthCheck: {mode: grpc, interval: 10ms, port: " + port + "}", app)));

        for (Reply bad : List.of(
                new Reply("00000000020802", "0"),
                new Reply(SERVING.hex(), "13"),
                new Reply("", "12"),
                new Reply("", "0"),
                new Reply("00".repeat(5000), "0"))) {
            reply = bad;
            await().until(() -> gateway.get("/").status() == 503);
            reply = SERVING;
            await().until(() -> gateway.get("/").status() == 200);
        }
        assertThat(List.copyOf(calls))
                .containsOnly("HTTP_2 POST /grpc.health.v1.Health/Check application/grpc trailers 0000000000");
    }
}
