package dev.gatehouse.e2e.process;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A started config-merge. */
public record ConfigMerge(RunningProcess process, InetSocketAddress address, InetSocketAddress management)
        implements AutoCloseable {
    public static final String PATH = "/traefik-merged";

    /** The runtimes that {@code dist/} holds it for. */
    public static List<Engine> built() {
        return Files.isExecutable(Project.root().resolve("dist/lib/config-merge/gatehouse-config-merge"))
                ? List.of(Engine.JVM, Engine.NATIVE)
                : List.of(Engine.JVM);
    }

    /** The command for these sources, with a management port that disturbs nobody. */
    public static Command command(Engine runtime, String endpoints) {
        return Command.gatehouse("config-merge")
                .withVariable("GATEHOUSE_RUNTIME", runtime.id())
                .withVariable("MERGE_ENDPOINTS", endpoints)
                .withVariable("MERGE_READ_TIMEOUT", "30s")
                .withVariable("MERGE_LISTEN", Loopback.HOST + ":0")
                .withVariable("QUARKUS_MANAGEMENT_HOST", Loopback.HOST)
                .withVariable("QUARKUS_MANAGEMENT_PORT", "0");
    }

    /** Returns once both ports are open. */
    public static ConfigMerge start(Command command, Path log) {
        int port = Loopback.freePort();
        int management = Loopback.freePort();
        RunningProcess process = command.withVariable("MERGE_LISTEN", Loopback.HOST + ":" + port)
                .withVariable("QUARKUS_MANAGEMENT_PORT", Integer.toString(management))
                .start(log);
        process.await("listening", Duration.ofMinutes(2), () -> process.output().contains("listens on"));
        return new ConfigMerge(process, Loopback.address(port), Loopback.address(management));
    }

    public String url(String path) {
        return "http://" + Loopback.HOST + ":" + address.getPort() + path;
    }

    @Override
    public void close() {
        process.close();
    }
}
