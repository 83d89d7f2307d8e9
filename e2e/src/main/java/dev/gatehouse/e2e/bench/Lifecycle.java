package dev.gatehouse.e2e.bench;

import dev.gatehouse.e2e.bench.load.Usage;
import dev.gatehouse.e2e.bench.report.Results;
import dev.gatehouse.e2e.bench.report.Results.Reload;
import dev.gatehouse.e2e.bench.report.Results.Start;
import dev.gatehouse.e2e.bench.setup.Backend;
import dev.gatehouse.e2e.bench.setup.Proxy;
import dev.gatehouse.e2e.bench.setup.Rig;
import dev.gatehouse.e2e.bench.setup.Subject;
import dev.gatehouse.e2e.bench.setup.TraefikFiles;
import dev.gatehouse.e2e.bench.setup.Workload;
import dev.gatehouse.e2e.process.Page;
import dev.gatehouse.e2e.process.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How long a start and a reload take, on the proxy's one core. */
record Lifecycle(Options options, Rig rig, Backend backend, Results results) {
    private static final Duration REST = Duration.ofSeconds(2);

    void measureStarts() {
        for (Subject subject : options.traefikLike()) {
            System.err.println("Start / " + subject.title());
            try {
                List<Start> starts = new ArrayList<>();
                for (int round = 0; round < options.rounds; round++) {
                    starts.add(timeStart(subject));
                }
                results.starts().addAll(starts);
            } catch (IOException | IllegalStateException e) {
                results.invalidate("Start / " + subject.title(), e);
            }
        }
    }

    void measureReloads() {
        for (Subject subject : options.traefikLike()) {
            System.err.println("Reload / " + subject.title());
            try (Proxy proxy = rig.start(subject, Workload.MANY_ROUTERS, backend.port())) {
                proxy.awaitServing();
                List<Reload> reloads = new ArrayList<>();
                for (int round = 0; round < options.rounds; round++) {
                    reloads.add(timeReload(proxy, "added" + round + ".test"));
                }
                results.reloads().addAll(reloads);
            } catch (IOException | IllegalStateException e) {
                results.invalidate("Reload / " + subject.title(), e);
            }
        }
    }

    private Start timeStart(Subject subject) throws IOException {
        try (Proxy proxy = rig.start(subject, Workload.PLAIN, backend.port())) {
            proxy.awaitServing();
            double seconds = secondsSince(proxy.startedNanos());
            Waiting.pause(REST);
            return new Start(
                    subject, seconds, Usage.of(proxy.gateway().process()).residentMegabytes());
        }
    }

    private Reload timeReload(Proxy proxy, String host) throws IOException {
        List<String> hosts = new ArrayList<>(Workload.MANY_ROUTERS.hosts());
        hosts.set(0, host);
        Path draft = TraefikFiles.draft(proxy.layout(), hosts);
        String path = Workload.MANY_ROUTERS.path();
        if (!Page.answers(404, proxy.layout().address(), host, path)) {
            throw new IOException(host + " should have no route before the reload");
        }
        Waiting.pause(REST);
        long start = System.nanoTime();
        TraefikFiles.publish(draft);
        proxy.gateway().process().await("the new route", Duration.ofMinutes(2), () -> {
            // Each try costs the core that is reloading, so they are spaced.
            Waiting.pause(Duration.ofMillis(15));
            return Page.answers(200, proxy.layout().address(), host, path);
        });
        return new Reload(proxy.subject(), secondsSince(start));
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
