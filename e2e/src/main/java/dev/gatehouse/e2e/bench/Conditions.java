package dev.gatehouse.e2e.bench;

import dev.gatehouse.e2e.bench.load.Load;
import dev.gatehouse.e2e.bench.setup.Subject;
import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The machine, versions and settings that a reader needs to judge the figures. */
final class Conditions {
    private Conditions() {}

    static String describe(Options options) throws IOException {
        return """
                - Machine: %s, %d cores, Linux %s. Load average before the run: %s.
                - Subjects: %s.
                - The proxy has one core. The load generator (%d connections) and an nginx backend share another.
                - Medians of %d interleaved rounds of %d s, after %d s of warm-up (%d s for the JVM).
                """.formatted(
                        find("model name\\s*: (.*)", Files.readString(Path.of("/proc/cpuinfo"))),
                        Runtime.getRuntime().availableProcessors(),
                        find("(\\d+\\.\\d+)", System.getProperty("os.version")),
                        find("(\\S+)", Files.readString(Path.of("/proc/loadavg"))),
                        options.subjects.stream().map(Conditions::withVersion).collect(Collectors.joining("; ")),
                        Load.CONNECTIONS,
                        options.rounds,
                        options.seconds,
                        options.warmup,
                        options.jvmWarmup);
    }

    private static String withVersion(Subject subject) {
        Command command =
                switch (subject) {
                    case JVM, NATIVE -> Command.gatehouse("--version");
                    case TRAEFIK -> Peer.TRAEFIK.command("version");
                    case HAPROXY -> Peer.HAPROXY.command("-v");
                    case NGINX -> Peer.NGINX.command("-v");
                };
        Command.Result result = command.run(Duration.ofMinutes(1));
        return subject.title() + " " + find("(\\d+\\.\\d+\\.\\d+)", result.out() + result.err());
    }

    private static String find(String regex, String text) {
        Matcher found = Pattern.compile(regex).matcher(text);
        return found.find() ? found.group(1) : "unknown";
    }
}
