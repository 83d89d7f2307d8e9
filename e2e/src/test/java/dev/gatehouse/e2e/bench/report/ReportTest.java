package dev.gatehouse.e2e.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.e2e.bench.report.Results.Round;
import dev.gatehouse.e2e.bench.report.Results.Transfer;
import dev.gatehouse.e2e.bench.setup.Subject;
import dev.gatehouse.e2e.bench.setup.Workload;
import org.junit.jupiter.api.Test;

class ReportTest {
    private final Results results = new Results();

    @Test
    void holdsMediansToTheTargets() {
        plain(Subject.JVM, 9, 90_000, 25_000, 1_000);
        plain(Subject.TRAEFIK, 9, 10_000);
        plain(Subject.HAPROXY, 3, 32_000);

        assertThat(new Report(results).markdown())
                .contains(
                        "| Gatehouse, JVM | 25,000 | 1,000 to 90,000 |",
                        "| JVM: plain rate over Traefik's | at least 2.5 | 2.50 | pass |",
                        "| JVM: plain rate over HAProxy's | at least 0.8 | 0.78 | MISS |",
                        "| JVM: plain p99 over Traefik's | under 1.0 | 1.00 | MISS |",
                        "| Native: plain rate over Traefik's | at least 1.0 | - | not measured |")
                .doesNotContain("Five middlewares");
    }

    @Test
    void flatMemoryNeedsBothDirectionsAtFullSize() {
        results.transfers().add(new Transfer(Subject.JVM, "download", Targets.HUGE_BODY_BYTES, 100, 110));
        results.transfers().add(new Transfer(Subject.JVM, "upload", Targets.HUGE_BODY_BYTES, 110, 400));
        results.transfers().add(new Transfer(Subject.NATIVE, "download", Targets.HUGE_BODY_BYTES, 50, 50));
        results.transfers().add(new Transfer(Subject.NATIVE, "upload", 1 << 20, 50, 50));

        assertThat(new Report(results).markdown())
                .contains(
                        "| JVM: memory growth for 5 GB each way, MB | under 64 | 290.00 | MISS |",
                        "| Native: memory growth for 5 GB each way, MB | under 64 | - | not measured |");
    }

    private void plain(Subject subject, double p99, double... rates) {
        for (double rate : rates) {
            results.rounds().add(new Round(subject, Workload.PLAIN, rate, rate, p99, 100));
        }
    }
}
