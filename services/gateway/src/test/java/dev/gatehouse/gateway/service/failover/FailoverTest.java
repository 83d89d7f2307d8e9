package dev.gatehouse.gateway.service.failover;

import static dev.gatehouse.gateway.service.Sites.balancer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.service.Patient;
import dev.gatehouse.gateway.service.Sites;
import dev.gatehouse.gateway.testkit.Message;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailoverTest {
    @AutoClose
    private final Patient main = new Patient("main");

    @AutoClose
    private final Patient spare = new Patient("spare");

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    private void serve(String options, String mainService) {
        gateway.serve(Sites.of(
                        "app: {failover: {service: wrapped, fallback: spare, " + options + "}}",
                        "wrapped: {middlewares: [prefix], mirroring: {service: main, healthCheck: {}}}",
                        mainService,
                        balancer("spare", Patient.CHECK, spare.backend()))
                + "  middlewares: {prefix: {addPrefix: {prefix: /main}}}");
    }

    private void serveErrors(String options) {
        serve("errors: {status: [404, 500-503], " + options + "}", balancer("main", "", main.backend()));
        main.answerRequestsWith(503);
    }

    private static List<Message> posts(Patient server) {
        return server.backend().requests().stream()
                .filter(each -> each.method().equals("POST"))
                .toList();
    }

    private void awaitAnswer(String body) {
        await().untilAsserted(() -> assertThat(gateway.get("/").body()).isEqualTo(body));
    }

    @ParameterizedTest
    @CsvSource({"'healthCheck: {}', Service Unavailable", "'', no available server"})
    void theFallbackServesWhileTheMainServiceIsDown(String options, String whenBothAreDown) {
        serve(options, balancer("main", Patient.CHECK, main.backend()));
        awaitAnswer("main");
        main.answerProbesWith(500);
        awaitAnswer("spare");
        spare.answerProbesWith(500);
        awaitAnswer(whenBothAreDown + "\n");
        main.answerProbesWith(200);
        awaitAnswer("main");
    }

    @Test
    void aMainServiceWithNoServersIsDown() {
        serve("", balancer("main", Patient.CHECK));

        assertThat(gateway.get("/").body()).isEqualTo("spare");
    }

    @ParameterizedTest
    @CsvSource({"200, main", "404, spare", "500, spare", "503, spare", "504, main"})
    void listedStatusesGoToTheFallback(int status, String answer) {
        serveErrors("");
        main.answerRequestsWith(status);

        assertThat(gateway.get("/").body()).isEqualTo(answer);
    }

    @Test
    void theFallbackGetsTheRequestAsItCame() {
        serveErrors("");
        String body = Sites.content(200_000);

        assertThat(Sites.postChunked(gateway, body).body()).isEqualTo("spare");

        Message first = posts(main).get(0);
        assertThat(first.target()).isEqualTo("/main/");
        assertThat(first.body()).isEqualTo(body);
        assertThat(posts(spare)).containsExactly(new Message("POST / HTTP/1.1", first.headers(), body, List.of()));
    }

    @Test
    void anUnreachableMainServiceFailsOverForAClientThatAwaitsContinue() {
        serve("errors: {status: [502]}", balancer("main", "", Sites.dead()));
        try (RawSocket client = gateway.connect()) {
            client.send("POST / HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 3\r\n\r\n");
            assertThat(client.readResponse().status()).isEqualTo(100);

            assertThat(client.send("abc").readResponse().body()).isEqualTo("spare");
            assertThat(posts(spare)).extracting(Message::body).containsExactly("abc");
        }
    }

    @Test
    void aBodyPastTheGivenLimitIsRefused() {
        serveErrors("maxRequestBodyBytes: 3");

        assertThat(List.of(gateway.request("POST", "/", "abcd"), Sites.postChunked(gateway, "abcd")))
                .allMatch(each -> each.status() == 413 && each.body().equals("Request body too large\n"));
        assertThat(posts(main)).isEmpty();
        assertThat(gateway.request("POST", "/", "abc").body()).isEqualTo("spare");
    }

    @Test
    void withNoLimitGivenALongBodyGoesWholeToTheMainServiceOnly() {
        serveErrors("");
        String body = Sites.content(5 << 20);

        assertThat(gateway.request("POST", "/", body).body()).isEqualTo("main");
        assertThat(Sites.postChunked(gateway, body).body()).isEqualTo("main");

        assertThat(posts(main)).hasSize(2).allMatch(each -> each.body().equals(body));
        assertThat(posts(spare)).isEmpty();
    }

    @Test
    void aBrokenBodyGoesNowhere() {
        serveErrors("");
        try (RawSocket client = gateway.connect()) {
            client.send("POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n1\r\nx\r\nnonsense\r\n");

            assertThat(client.readResponse().status()).isEqualTo(500);
            assertThat(main.backend().connectionsAccepted()).isZero();
        }
    }

    @Test
    void anUpgradePassesThrough() throws Exception {
        try (TestBackend live = TestBackend.manual();
                RawSocket client = gateway.connect()) {
            serve(
                    "errors: {status: [502]}",
                    balancer("main", "strategy: leasttime, sticky: {cookie: {name: k}}", live));
            client.send("GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\n");
            RawSocket server = live.accept();
            server.readRequest();
            server.send("HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\n");

            assertThat(client.readResponse().header("Set-Cookie")).startsWith("k=");
            client.send("ping");
            assertThat(server.read(4)).isEqualTo("ping");
        }
    }
}
