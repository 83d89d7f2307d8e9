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
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ActiveCheckTest {
    private static final String HOURLY = "healthCheck: {path: /health, interval: 1h, timeout: 1h}";

    @AutoClose
    private final Patient a = new Patient("a");

    @AutoClose
    private final Patient b = new Patient("b");

    @AutoClose
    private final TestGateway gateway = TestGateway.start();

    private void serve(String options) {
        gateway.serve(Sites.of(balancer("app", options, a.backend(), b.backend())));
    }

    private void awaitAnswers(String pattern) {
        await().untilAsserted(() -> assertThat(answers(gateway, 4)).matches(pattern));
    }

    @Test
    void serversLeaveAndReturnWithTheirHealth() {
        serve(Patient.CHECK);
        a.answerProbesWith(503);
        awaitAnswers("b+");
        b.answerProbesWith(404);
        awaitAnswers("(no available server\n)+");
        a.answerProbesWith(302);
        awaitAnswers("a+");
    }

    @Test
    void theFirstProbeLeavesAtOnceAndAReloadNeitherRepeatsNorForgetsIt() {
        a.answerProbesWith(500);
        serve(HOURLY);
        awaitAnswers("b+");
        a.answerProbesWith(200);

        serve(HOURLY + ", strategy: p2c");

        assertThat(answers(gateway, 20)).matches("b+");
        assertThat(a.probes()).isEqualTo(1);
    }

    @Test
    void aChangedCheckRestartsFromTheKnownState() throws Exception {
        try (TestBackend slow = TestBackend.manual()) {
            a.answerProbesWith(500);
            serve(HOURLY);
            awaitAnswers("b+");

            serve("healthCheck: {port: %d, interval: 1h, timeout: 1h}".formatted(slow.port()));
            List<RawSocket> probes = List.of(slow.accept(), slow.accept());
            assertThat(answers(gateway, 4)).matches("b+");

            probes.forEach(probe -> probe.respond(200, probe.readRequest().target()));
            awaitAnswers("abab|baba");
        }
    }

    @Test
    void removingTheCheckBringsServersBackAndAbortsItsProbe() throws Exception {
        try (TestBackend hanging = TestBackend.manual()) {
            a.answerProbesWith(500);
            gateway.serve(Sites.of(balancer("app", HOURLY + ", passiveHealthCheck: {}", a.backend(), hanging)));
            RawSocket probe = hanging.accept();
            probe.readRequest();
            gateway.serve(Sites.of(balancer("app", HOURLY + ", passiveHealthCheck: {}", a.backend())));
            assertThat(probe.isClosedByPeer()).isTrue();
            awaitAnswers("(no available server\n)+");

            gateway.serve(Sites.of(balancer("app", "passiveHealthCheck: {}", a.backend())));

            assertThat(answers(gateway, 2)).isEqualTo("aa");
        }
    }

    @Test
    void anUnhealthyServerIsProbedAtItsOwnInterval() {
        a.answerProbesWith(500);
        serve("healthCheck: {path: /health, interval: 1h, unhealthyInterval: 10ms}");
        await().until(() -> a.probes() > 5 && b.probes() > 0);
        a.answerProbesWith(200);

        awaitAnswers("abab|baba");
        assertThat(b.probes()).isEqualTo(1);
    }

    @Test
    void aServerThatDoesNotAnswerInTimeIsDown() {
        try (TestBackend silent = TestBackend.manual()) {
            serve("healthCheck: {port: %d, interval: 1h, timeout: 50ms}".formatted(silent.port()));

            awaitAnswers("(no available server\n)+");
        }
    }

    @Test
    void aServiceThatNoRouterUsesIsNotProbed() {
        gateway.serve(
                Sites.of(balancer("app", Patient.CHECK, a.backend()), balancer("idle", Patient.CHECK, b.backend())));
        await().until(() -> a.probes() > 3);

        assertThat(b.probes()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "weighted: {services: [{name: one}], healthCheck: {}}",
                "highestRandomWeight: {services: [{name: one}], healthCheck: {}}",
                "mirroring: {service: one, healthCheck: {}}",
                "failover: {service: one, fallback: one, healthCheck: {}}"
            })
    void healthTravelsUpThroughEveryKindOfService(String middle) {
        String yaml = Sites.of(
                        "app: {weighted: {services: [{name: middle}, {name: two}], healthCheck: {}}}",
                        "middle: {middlewares: [prefix], " + middle + "}",
                        balancer("one", Patient.CHECK, a.backend()),
                        balancer("two", Patient.CHECK, b.backend()))
                + "  middlewares: {prefix: {addPrefix: {prefix: /p}}}";
        gateway.serve(yaml);
        a.answerProbesWith(500);
        awaitAnswers("b+");

        assertThat(answers(gateway.serve(yaml), 4)).matches("b+");
        a.answerProbesWith(200);
        awaitAnswers("abab|baba");
    }

    @Test
    void aServiceWithoutHealthCheckKeepsSendingToAMemberThatIsDown() {
        a.answerProbesWith(500);
        gateway.serve(Sites.of(
                "app: {weighted: {services: [{name: one}, {name: two}]}}",
                balancer("one", Patient.CHECK, a.backend()),
                balancer("two", "", b.backend())));

        awaitAnswers("(no available server\nb){2}");
    }
}
