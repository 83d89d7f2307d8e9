package dev.gatehouse.e2e.bench;

import dev.gatehouse.e2e.bench.load.Usage;
import dev.gatehouse.e2e.bench.report.Results;
import dev.gatehouse.e2e.bench.setup.Subject;
import dev.gatehouse.e2e.process.ConfigMerge;
import dev.gatehouse.e2e.process.DocumentServer;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Page;
import dev.gatehouse.e2e.process.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How long config-merge takes, on one core, to answer after two large sources have both changed. */
record Merging(Options options, Path folder, Results results) {
    private static final int ROUTERS = 10_000;
    private static final Duration REST = Duration.ofSeconds(2);

    void measure() {
        for (Subject subject : options.subjects) {
            subject.engine().filter(ConfigMerge.built()::contains).ifPresent(runtime -> {
                System.err.println("Merge / " + subject.title());
                try {
                    results.merges().addAll(measure(subject, runtime));
                } catch (IOException | IllegalStateException e) {
                    results.invalidate("Merge / " + subject.title(), e);
                }
            });
        }
    }

    private List<Results.Merge> measure(Subject subject, Engine runtime) throws IOException {
        try (DocumentServer primary = new DocumentServer();
                DocumentServer secondary = new DocumentServer();
                ConfigMerge merge = ConfigMerge.start(
                        ConfigMerge.command(
                                        runtime, "http://" + primary.authority() + ",http://" + secondary.authority())
                                .pinnedTo(options.proxyCore),
                        folder.resolve("merge-" + runtime.id() + ".log"))) {
            primary.serve("{}");
            secondary.serve("{}");
            merge.process()
                    .await(
                            "serving",
                            Duration.ofMinutes(1),
                            () -> Page.answers(200, merge.address(), "merge", ConfigMerge.PATH));
            Waiting.pause(REST);
            double idle = Usage.of(merge.process()).residentMegabytes();
            List<Results.Merge> rounds = new ArrayList<>();
            for (int round = 0; round < options.rounds; round++) {
                primary.serve(document(0, "p" + round));
                secondary.serve(document(ROUTERS / 2, "s" + round));
                long start = System.nanoTime();
                String body =
                        Page.get(merge.address(), "merge", ConfigMerge.PATH).body();
                rounds.add(new Results.Merge(subject, (System.nanoTime() - start) / 1e9, idle));
                if (!body.contains("`" + (ROUTERS - 1) + ".p" + round + "`")
                        || !body.contains("`" + ROUTERS + ".s" + round + "`")) {
                    throw new IOException("the answer is not the merge of the new documents");
                }
                Waiting.pause(REST);
            }
            return rounds;
        }
    }

    private static String document(int first, String domain) {
        String router = """
                "r#":{"rule":"Host(`#.@`)","entryPoints":["web"],"middlewares":["@"],"service":"s#"}""";
        String service = """
                "s#":{"loadBalancer":{"servers":[{"url":"http://#.@:8080"}]}}""";
        return "{\"http\":{\"routers\":" + repeat(router.replace("@", domain), first) + ",\"services\":"
                + repeat(service.replace("@", domain), first) + "}}";
    }

    private static String repeat(String entry, int first) {
        return IntStream.range(first, first + ROUTERS)
                .mapToObj(number -> entry.replace("#", Integer.toString(number)))
                .collect(Collectors.joining(",", "{", "}"));
    }
}
