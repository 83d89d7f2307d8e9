package dev.gatehouse.gateway.service.health;

import static dev.gatehouse.gateway.service.Sites.answers;
import static dev.gatehouse.gateway.service.Sites.balancer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.service.Patient;
import dev.gatehouse.gateway.service.Sites;
import dev.gatehouse.gateway.testkit.RawSocket;
import dev.gatehouse.gateway.testkit.TestBackend;
import dev.gatehouse.gateway.testkit.TestGateway;
import io.netty.util.concurrent.DefaultEventExecutor;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassiveCheckTest {
    private static final String NONE = "no available server\n";

    @AutoClose
    private final Patient a = new Patient("a");

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    private void serve(String options, TestBackend... servers) {
        gateway.serve(Sites.of(balancer("app", options, servers)));
    }

    private String answerWith(int status) {
        a.answerRequestsWith(status);
        return gateway.get("/").body();
    }

    @Test
    void onlyFailuresInARowTakeAServerOutAndReloadsKeepTheCount() {
        String check = "passiveHealthCheck: {maxFailedAttempts: 2, failureWindow: 1h}";
        serve(check, a.backend());
        assertThat(answerWith(500) + answerWith(404) + answerWith(503)).isEqualTo("aaa");
        serve(check, a.backend());
        assertThat(answerWith(500) + answerWith(200)).isEqualTo("a" + NONE);
        serve(check + ", passHostHeader: false", a.backend());
        assertThat(answerWith(200)).isEqualTo(NONE);
    }

    @Test
    void anUnreachableServerCostsOneRequest() {
        serve("passiveHealthCheck: {failureWindow: 1h}", Sites.dead(), a.backend());

        assertThat(answers(gateway, 5)).isEqualTo("Bad Gatewayaaaa");
    }

    @Test
    void aServerReturnsWhenTheWindowHasPassed() {
        serve("passiveHealthCheck: {failureWindow: 300ms}", a.backend());
        await().until(() -> (answerWith(500) + answerWith(500)).contains(NONE));

        await().until(() -> answerWith(200).equals("a"));
    }

    @Test
    void withAnActiveCheckOnlyAProbeBringsAServerBack() {
        String passive = "passiveHealthCheck: {failureWindow: 10ms}, ";
        serve(passive + "healthCheck: {path: /health, interval: 1h}", a.backend());
        await().until(() -> a.probes() == 1);
        await().during(Duration.ofMillis(300)).until(() -> answerWith(500).equals(NONE));

        serve(passive + Patient.CHECK, a.backend());

        await().until(() -> answerWith(200).equals("a"));
    }

    @Test
    void aClientCannotTakeAServerOut() throws Exception {
        try (TestBackend server = TestBackend.manual();
                RawSocket breaking = gateway.connect();
                RawSocket later = gateway.connect()) {
            serve("passiveHealthCheck: {failureWindow: 1h}", server);
            breaking.send("POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n1\r\nx\r\n");
            server.accept().readHead();
            assertThat(breaking.send("nonsense\r\n").readResponse().status()).isEqualTo(500);

            RawSocket leaving = gateway.connect().send("GET / HTTP/1.1\r\nHost: a\r\n\r\n");
            RawSocket abandoned = server.accept();
            abandoned.readRequest();
            leaving.close();
            assertThat(abandoned.isClosedByPeer()).isTrue();

            later.send("GET /later HTTP/1.1\r\nHost: a\r\n\r\n");
            assertThat(server.accept().readRequest().target()).isEqualTo("/later");
        }
    }

    @Test
    void failuresOlderThanTheWindowDoNotCount() {
        DefaultEventExecutor loop = new DefaultEventExecutor();
        try {
            ServerHealth health = new ServerHealth("A server", new HealthChanges());
            PassiveCheck check = new PassiveCheck(health, 3, Duration.ofHours(10));
            for (int hour : new int[] {0, 6, 12, 18}) {
                check.failed(TimeUnit.HOURS.toNanos(hour), loop);
            }
            assertThat(health.isUp()).isTrue();

            check.failed(TimeUnit.HOURS.toNanos(19), loop);
            assertThat(health.isUp()).isFalse();
        } finally {
            loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"failureWindow: 0s", "maxFailedAttempts: 0", "maxFailedAttempts: 2000000000"})
    void optionsOutOfRangeDrawAWarning(String option) {
        gateway.load(Sites.of(balancer("app", "passiveHealthCheck: {" + option + "}", a.backend())));

        assertThat(gateway.problems()).singleElement().asString().contains(option.split(":")[0]);
        assertThat(answerWith(500)).isEqualTo("a");
    }
}
