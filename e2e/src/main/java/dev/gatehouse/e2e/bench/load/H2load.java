package dev.gatehouse.e2e.bench.load;

import dev.gatehouse.e2e.bench.setup.Layout;
import dev.gatehouse.e2e.bench.setup.Workload;
import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** HTTP/2 load over TLS 1.3, with one cipher for all subjects. */
final class H2load {
    private static final Pattern CLEAN = Pattern.compile(
            "Application protocol: h2\n.* (\\d+) succeeded, 0 failed, 0 errored, 0 timeout\n"
                    + "status codes: \\d+ 2xx, 0 3xx, 0 4xx, 0 5xx",
            Pattern.DOTALL);

    private H2load() {}

    static Load run(Layout target, int seconds) throws IOException {
        // h2load prints no percentiles, but it can log each request.
        Path log = target.folder().resolve("requests.tsv");
        Command h2load = Peer.H2LOAD
                .command("--threads=1", "--clients=" + Load.CONNECTIONS, "--max-concurrent-streams=1")
                .with("--duration=" + seconds, "--log-file=" + log, "--tls13-ciphers=TLS_AES_128_GCM_SHA256")
                .with("--header=:authority: " + Workload.host(0))
                .with("https://" + Loopback.HOST + ":" + target.port()
                        + target.workload().path());
        try {
            String output = Load.output(h2load, seconds);
            try (Stream<String> lines = Files.lines(log)) {
                return parse(output, lines, seconds);
            }
        } finally {
            Files.deleteIfExists(log);
        }
    }

    /** Each line of the log ends with a request's duration in microseconds. */
    static Load parse(String output, Stream<String> log, int seconds) throws IOException {
        Matcher result = CLEAN.matcher(output);
        if (!result.find()) {
            throw new IOException("h2load met errors, or did not get HTTP/2:\n" + output);
        }
        long[] micros = log.mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf('\t') + 1)))
                .sorted()
                .toArray();
        double p99 = micros.length == 0 ? 0 : micros[(int) Math.ceil(micros.length * 0.99) - 1] / 1e3;
        return new Load(Long.parseLong(result.group(1)), seconds, p99);
    }
}
