package dev.gatehouse.e2e.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.e2e.parity.cases.Case;
import dev.gatehouse.e2e.parity.cases.CaseFiles;
import dev.gatehouse.e2e.parity.cases.Topic;
import dev.gatehouse.e2e.parity.facts.Comparison;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Project;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The harness must see each kind of difference between two Traefiks that are configured differently. */
class HarnessIT {
    private static final Map<String, List<String>> PROBLEMS = new HashMap<>();

    @BeforeAll
    static void runCases() throws IOException {
        try (Stage stage = new Stage(Project.freshFolder("harness"))) {
            Topic topic = CaseFiles.topic(CaseFiles.FOLDER.resolve("unequal.yml"), stage::fill);
            try (Pair pair = new Pair(stage, Engine.TRAEFIK, topic.name(), List.of(topic))) {
                for (Case each : topic.cases()) {
                    List<String> problems = pair.problems(each, new Comparison(List.of()), each.differences());
                    PROBLEMS.put(
                            each.name(), problems.stream().map(String::strip).toList());
                }
            }
        }
    }

    @Test
    void passesWhatIsTheSame() {
        assertThat(PROBLEMS.get("same")).isEmpty();
    }

    @Test
    void seesTheResponse() {
        assertThat(PROBLEMS.get("status")).contains("status: '200' -> '502'", "body: 'a' -> 'Bad Gateway'");
        assertThat(PROBLEMS.get("certificate")).containsExactly("tls.certificate: 'default' -> 'exact'");
    }

    @Test
    void seesHeadersBothWays() {
        assertThat(PROBLEMS.get("headers"))
                .containsExactly(
                        "header.x-out: 'reference' -> 'subject'", "backend.header.x-in: 'reference' -> 'subject'");
    }

    @Test
    void seesWhatTheBackendReceived() {
        assertThat(PROBLEMS.get("target")).containsExactly("backend.target: '/reference/x' -> '/subject/x'");
        assertThat(PROBLEMS.get("protocol")).contains("backend.protocol: 'HTTP/1.1' -> 'HTTP/2'");
    }

    @Test
    void seesLogFieldsAndMetricLabels() {
        assertThat(PROBLEMS.get("log"))
                .containsExactly(
                        "log.RouterName: 'reference@file' -> 'subject@file'",
                        "log.ServiceName: 'reference@file' -> 'subject@file'");
        assertThat(PROBLEMS.get("metrics"))
                .hasSize(2)
                .allMatch(line -> line.startsWith("traefik_service_requests_total(code=200 "));
    }

    @Test
    void failsACaseThatBothSidesGetWrong() {
        assertThat(PROBLEMS.get("both unrouted"))
                .containsExactly("on Traefik itself, status: the case expects '200', but it is '404'");
    }

    @Test
    void acceptsADeclaredDifferenceOnlyWhileItIsThere() {
        assertThat(PROBLEMS.get("declared")).isEmpty();
        assertThat(PROBLEMS.get("declared and gone"))
                .containsExactly("backend.target: declared to differ (prefix), but does not");
    }
}
