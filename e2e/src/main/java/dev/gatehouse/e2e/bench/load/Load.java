package dev.gatehouse.e2e.bench.load;

import dev.gatehouse.e2e.bench.setup.Layout;
import dev.gatehouse.e2e.bench.setup.Workload;
import dev.gatehouse.e2e.process.Command;
import java.io.IOException;
import java.time.Duration;

/** What one run of a load generator achieved. A run with any failure has no result, only an exception. */
public record Load(long requests, double seconds, double p99Millis) {
    /** Each has one request in flight. */
    public static final int CONNECTIONS = 64;

    public static Load run(Layout target, int seconds) throws IOException {
        Load load = target.workload() == Workload.TLS ? H2load.run(target, seconds) : Wrk.run(target, seconds);
        if (load.requests == 0) {
            throw new IOException("no request was answered");
        }
        return load;
    }

    static String output(Command generator, int seconds) throws IOException {
        Command.Result result = generator.run(Duration.ofSeconds(seconds + 60L));
        if (result.exitCode() != 0) {
            throw new IOException("the load generator failed:\n" + result.out() + result.err());
        }
        return result.out();
    }
}
