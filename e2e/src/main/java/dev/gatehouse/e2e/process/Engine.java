package dev.gatehouse.e2e.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** A program that serves Traefik's configuration: Gatehouse on one of its runtimes, or Traefik itself. */
public enum Engine {
    JVM,
    NATIVE,
    TRAEFIK;

    /** The runtimes of Gatehouse that {@code dist/} holds. */
    public static List<Engine> built() {
        return Project.hasNativeGateway() ? List.of(JVM, NATIVE) : List.of(JVM);
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Starts serving a static configuration file, without waiting for readiness. */
    public Gateway start(Path configFile, Path log) {
        return start(configFile, log, UnaryOperator.identity());
    }

    /** As {@link #start(Path, Path)}, with a last change to the command, such as a variable or a core. */
    public Gateway start(Path configFile, Path log, UnaryOperator<Command> adjust) {
        String flag = "--configFile=" + configFile;
        if (this == TRAEFIK) {
            return new Gateway(adjust.apply(Peer.TRAEFIK.command(flag)).start(log), null);
        }
        if (this == NATIVE && !Project.hasNativeGateway()) {
            throw new IllegalStateException("dist/ holds no native gateway: run make native");
        }
        int managementPort = Loopback.freePort();
        Command command = Command.gatehouse("gateway", flag)
                .withVariable("GATEHOUSE_RUNTIME", id())
                .withVariable("QUARKUS_MANAGEMENT_HOST", Loopback.HOST)
                .withVariable("QUARKUS_MANAGEMENT_PORT", Integer.toString(managementPort));
        return new Gateway(adjust.apply(command).start(log), Loopback.address(managementPort));
    }
}
