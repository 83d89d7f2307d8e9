package dev.gatehouse.gateway.service.mirror;

import static dev.gatehouse.gateway.service.Sites.answers;
import static dev.gatehouse.gateway.service.Sites.balancer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.service.Sites;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MirroringTest {
    @AutoClose
    private final TestBackend main = TestBackend.saying("m");

    @AutoClose
    private final TestBackend shadow = TestBackend.saying("s");

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    private void serve(int percent, String options, TestBackend first, TestBackend second) {
        gateway.serve(Sites.of(
                        "app: {mirroring: {service: main, mirrors: [{name: shadow, percent: %d}], %s}}"
                                .formatted(percent, options),
                        "main: {middlewares: [prefix], loadBalancer: {servers: [{url: '%s'}]}}".formatted(first.url()),
                        balancer("shadow", "", second))
                + "  middlewares: {prefix: {addPrefix: {prefix: /main}}}");
    }

    private List<Message> mirrored(int count) {
        await().until(() -> shadow.requests().size() >= count);
        return shadow.requests();
    }

    @Test
    void aMirrorGetsItsShareAcrossReloads() {
        for (int i = 0; i < 10; i++) {
            serve(30, "", main, shadow);
            assertThat(gateway.get("/" + i).body()).isEqualTo("m");
        }

        assertThat(mirrored(3)).extracting(Message::target).containsExactlyInAnyOrder("/0", "/3", "/6");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 300_000})
    void bothGetTheWholeRequest(int length) {
        serve(100, "", main, shadow);
        String body = Sites.content(length);

        assertThat(gateway.request("POST", "/x?y", body, "X-Key: v").body()).isEqualTo("m");

        Message copy = mirrored(1).get(0);
        assertThat(main.lastRequest().body()).isEqualTo(body);
        assertThat(copy.body()).isEqualTo(body);
        assertThat(copy.target()).isEqualTo("/x?y");
        assertThat(copy.headers()).isEqualTo(main.lastRequest().headers());
    }

    @Test
    void aBodyStreamsToTheMainServiceWhileItIsKeptForTheMirror() throws Exception {
        try (TestBackend live = TestBackend.manual();
                RawSocket client = gateway.connect()) {
            serve(100, "", live, shadow);
            client.send("POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n");
            RawSocket server = live.accept();
            Message head = server.readHead();
            assertThat(server.readChunk()).isEqualTo("ab");
            client.send("1\r\nc\r\n0\r\n\r\n");
            server.respond(200, server.readBody(head, false).body());

            assertThat(mirrored(1).get(0).body()).isEqualTo("abc");
        }
    }

    @Test
    void withoutMirrorBodyTheCopyIsEmpty() {
        serve(100, "mirrorBody: false, maxBodySize: 1", main, shadow);
        gateway.request("POST", "/", "abc");

        assertThat(main.lastRequest().body()).isEqualTo("abc");
        assertThat(mirrored(1).get(0).header("Content-Length")).isEqualTo("0");
    }

    @ParameterizedTest
    @CsvSource({"maxBodySize: 10, 10", "'', 4194304"})
    void aBodyPastTheLimitReachesOnlyTheMainService(String option, int limit) {
        serve(100, option, main, shadow);
        String longer = Sites.content(limit + 1);
        gateway.request("POST", "/", longer);
        Sites.postChunked(gateway, longer);
        assertThat(main.requests()).hasSize(2).allMatch(each -> each.body().equals(longer));

        Sites.postChunked(gateway, Sites.content(limit));

        assertThat(mirrored(1)).extracting(each -> each.body().length()).containsExactly(limit);
    }

    @Test
    void memoryIsGivenBackAfterEachCopy() {
        AtomicInteger copies = new AtomicInteger();
        try (TestBackend counting = TestBackend.scripted((request, connection) -> {
            connection.respond(200, "");
            copies.incrementAndGet();
        })) {
            serve(100, "", main, counting);
            String body = "x".repeat(4 << 20);
            for (int sent = 1; sent <= 18; sent++) {
                gateway.request("POST", "/", body);
                int expected = sent;
                await().pollInterval(Duration.ofMillis(5))
                        .untilAsserted(() -> assertThat(copies).hasValue(expected));
                main.requests().clear();
                counting.requests().clear();
            }
        }
    }

    @Test
    void aDeadMirrorChangesNothingAndADeadMainServiceIsStillMirrored() {
        serve(100, "", main, Sites.dead());
        assertThat(answers(gateway, 3)).isEqualTo("mmm");

        serve(100, "", Sites.dead(), shadow);
        assertThat(gateway.request("POST", "/", "abc").status()).isEqualTo(502);
        assertThat(mirrored(1).get(0).body()).isEqualTo("abc");
    }

    @Test
    void aMirrorThatNeverAnswersHoldsUpNothingAndGetsABoundedNumber() {
        try (TestBackend hanging = TestBackend.manual()) {
            serve(100, "", main, hanging);

            assertThat(answers(gateway, Mirror.MOST_IN_FLIGHT + 50)).isEqualTo("m".repeat(Mirror.MOST_IN_FLIGHT + 50));
            await().during(Duration.ofMillis(200)).until(() -> hanging.connectionsAccepted() == Mirror.MOST_IN_FLIGHT);
        }
    }

    @Test
    void aRequestThatItsClientAbandonsIsNotMirrored() throws Exception {
        try (TestBackend slow = TestBackend.manual()) {
            serve(100, "", slow, shadow);
            RawSocket client = gateway.connect().send("GET /abandoned HTTP/1.1\r\nHost: a\r\n\r\n");
            RawSocket server = slow.accept();
            server.readRequest();
            client.close();
            assertThat(server.isClosedByPeer()).isTrue();

            serve(100, "", main, shadow);
            gateway.get("/next");
            assertThat(mirrored(1)).extracting(Message::target).containsExactly("/next");
        }
    }
}
