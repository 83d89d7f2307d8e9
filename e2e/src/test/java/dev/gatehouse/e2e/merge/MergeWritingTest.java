package dev.gatehouse.e2e.merge;

import static dev.gatehouse.e2e.process.ConfigMerge.PATH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.ConfigMerge;
import dev.gatehouse.e2e.process.DocumentServer;
import dev.gatehouse.e2e.process.Engine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.io.TempDir;

/** One process with both tokens, before a secondary that takes writes. */
class MergeWritingTest {
    private static final String READ = "a-token-for-reading";
    private static final String WRITE = "a-token-for-writing";
    private static final String[] WRITER = {"X-Auth-Token", WRITE};

    private final BlockingQueue<Received> received = new LinkedBlockingQueue<>();

    private record Received(String line, Headers headers, String body) {}

    @OnEachRuntime
    void passesOtherMethodsToTheSecondary(Engine runtime, @TempDir Path folder) throws Exception {
        try (DocumentServer primary = new DocumentServer();
                DocumentServer secondary = new DocumentServer()) {
            primary.serve("{}");
            secondary.serve("{}");
            secondary.onWrite(this::record);
            String endpoints =
                    "http://" + primary.authority() + ",http://me:secret@" + secondary.authority() + "/b?key=secret";
            Command command = ConfigMerge.command(runtime, endpoints)
                    .withVariable("MERGE_READ_TOKEN", READ)
                    .withVariable("MERGE_WRITE_TOKEN", WRITE)
                    .withVariable("MERGE_WRITE_TIMEOUT", "1m");
            try (ConfigMerge merge = ConfigMerge.start(command, folder.resolve("log"))) {
                MergeClient client = new MergeClient(merge);
                asksForTokens(client);
                passesARequestAndItsAnswer(client);
                keepsItsOwnTokens(client);
                neverCompletesARequestThatWasCutShort(merge, secondary);
                reportsABrokenSecondary(client, secondary);
                merge.process().terminate();
                assertThat(merge.process().awaitExit(Duration.ofSeconds(60))).isZero();
                assertThat(merge.process().output()).doesNotContain("secret", READ, WRITE, "Exception", "ERROR");
            }
        }
    }

    private void record(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        received.add(new Received(
                exchange.getRequestMethod() + " " + exchange.getRequestURI(), exchange.getRequestHeaders(), body));
        exchange.getResponseHeaders().add("Set-Cookie", "a=1");
        exchange.getResponseHeaders().add("Set-Cookie", "b=2");
        exchange.sendResponseHeaders(body.isEmpty() ? 204 : 201, body.isEmpty() ? -1 : 0);
        if (!body.isEmpty()) {
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
        exchange.close();
    }

    private void asksForTokens(MergeClient client) throws Exception {
        for (String path : new String[] {PATH, PATH + "/", "/status"}) {
            assertThat(client.get(path).statusCode()).as(path).isEqualTo(401);
            assertThat(client.send("HEAD", path, BodyPublishers.noBody()).statusCode())
                    .isEqualTo(401);
            assertThat(client.get(path, "Authorization", "Bearer " + READ).statusCode())
                    .isEqualTo(200);
            assertThat(client.get(path, WRITER).statusCode()).isEqualTo(200);
        }
        assertThat(client.send("POST", PATH, BodyPublishers.ofString("{}"), "X-Auth-Token", READ)
                        .statusCode())
                .isEqualTo(401);
        assertThat(received).isEmpty();
    }

    private void passesARequestAndItsAnswer(MergeClient client) throws Exception {
        String large = "é, not JSON ".repeat(200_000);
        HttpResponse<String> answer = client.send(
                "POST",
                PATH + "?name=a%20b",
                BodyPublishers.ofString(large),
                "X-Auth-Token",
                WRITE,
                "X-Many",
                "1",
                "X-Many",
                "2",
                "Keep-Alive",
                "timeout=1");
        assertThat(answer.statusCode()).isEqualTo(201);
        assertThat(answer.body().equals(large)).isTrue();
        assertThat(answer.headers().allValues("Set-Cookie")).containsExactly("a=1", "b=2");
        Received request = received.remove();
        assertThat(request.line()).isEqualTo("POST /b?key=secret&name=a%20b");
        assertThat(request.headers().get("X-Many")).containsExactly("1", "2");
        assertThat(request.headers()).doesNotContainKeys("X-Auth-Token", "Keep-Alive");

        client.send(
                "PROPPATCH",
                PATH,
                BodyPublishers.ofInputStream(() -> new ByteArrayInputStream("chunks".getBytes(UTF_8))),
                WRITER);
        assertThat(received.remove().body()).isEqualTo("chunks");
        for (String method : new String[] {"DELETE", "HEAD", "OPTIONS"}) {
            assertThat(client.send(method, PATH, BodyPublishers.noBody(), WRITER)
                            .statusCode())
                    .isEqualTo(204);
            assertThat(received.remove().line()).isEqualTo(method + " /b?key=secret");
        }
    }

    private void keepsItsOwnTokens(MergeClient client) throws Exception {
        client.send("PUT", PATH, BodyPublishers.noBody(), "Authorization", "Bearer " + WRITE, "X-Auth-Token", READ);
        Headers headers = received.remove().headers();
        assertThat(headers.get("Authorization")).containsExactly("Basic bWU6c2VjcmV0");
        assertThat(headers).doesNotContainKey("X-Auth-Token");
        client.send("PUT", PATH, BodyPublishers.noBody(), "Authorization", "Bearer theirs", "X-Auth-Token", WRITE);
        assertThat(received.remove().headers().get("Authorization")).containsExactly("Bearer theirs");
    }

    private static void neverCompletesARequestThatWasCutShort(ConfigMerge merge, DocumentServer secondary)
            throws Exception {
        CompletableFuture<Integer> firstByte = new CompletableFuture<>();
        CompletableFuture<Boolean> lookedWhole = new CompletableFuture<>();
        secondary.onWrite(exchange -> {
            try (exchange) {
                firstByte.complete(exchange.getRequestBody().read());
                exchange.getRequestBody().readAllBytes();
                lookedWhole.complete(true);
            } catch (IOException cutShort) {
                lookedWhole.complete(false);
            }
        });
        try (Socket socket =
                new Socket(merge.address().getAddress(), merge.address().getPort())) {
            String start = "PUT " + PATH + " HTTP/1.1\r\nHost: merge\r\nX-Auth-Token: " + WRITE
                    + "\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n";
            socket.getOutputStream().write(start.getBytes(UTF_8));
            assertThat(firstByte.get(30, SECONDS)).isEqualTo('h');
        }
        assertThat(lookedWhole.get(30, SECONDS)).isFalse();
    }

    private static void reportsABrokenSecondary(MergeClient client, DocumentServer secondary) throws Exception {
        secondary.onWrite(HttpExchange::close);
        HttpResponse<String> failed = client.send("POST", PATH, BodyPublishers.ofString("{}"), WRITER);
        assertThat(failed.statusCode()).isEqualTo(502);
        assertThat(failed.body()).contains("the secondary failed: the connection ended");

        secondary.onWrite(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write('x');
            exchange.getResponseBody().flush();
            throw new IOException("drops the connection");
        });
        assertThatIOException().isThrownBy(() -> client.send("POST", PATH, BodyPublishers.noBody(), WRITER));
    }
}
