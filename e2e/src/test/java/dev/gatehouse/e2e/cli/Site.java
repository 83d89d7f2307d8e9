package dev.gatehouse.e2e.cli;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Gateway;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;

/** A folder of configuration files, and the ports of the one gateway that serves them. */
record Site(Engine engine, Path folder, int port, int managementPort) {
    static final Duration LIMIT = Duration.ofSeconds(90);

    Site(Engine engine, Path folder) {
        this(engine, folder, Loopback.freePort(), Loopback.freePort());
    }

    /** One router that answers 418 on this path. */
    static String teapotAt(String path) {
        return """
                http:
                  routers:
                    tea:
                      rule: Path(`%s`)
                      service: noop@internal
                """.formatted(path);
    }

    String address() {
        return Loopback.HOST + ":" + port;
    }

    void write(String name, String content) throws IOException {
        Path draft = Files.writeString(folder.resolve("draft"), content);
        Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Writes a traefik.yml that reads dynamic.yml, with more top-level sections at its end. */
    void writeStatic(String more) throws IOException {
        write("traefik.yml", """
                entryPoints:
                  web:
                    address: %s
                providers:
                  providersThrottleDuration: 0s
                  file:
                    filename: dynamic.yml
                """.formatted(address()) + more);
    }

    Command gateway(String... arguments) {
        return Command.gatehouse("gateway")
                .with(arguments)
                .in(folder)
                .withVariable("HOME", folder.toString())
                .withVariable("XDG_CONFIG_HOME", folder.toString())
                .withVariable("GATEHOUSE_RUNTIME", engine.id())
                .withVariable("QUARKUS_MANAGEMENT_HOST", Loopback.HOST)
                .withVariable("QUARKUS_MANAGEMENT_PORT", Integer.toString(managementPort));
    }

    Gateway start(Command command) {
        return new Gateway(command.start(folder.resolve("output")), Loopback.address(managementPort));
    }

    Gateway start() {
        return start(gateway("--configFile=traefik.yml"));
    }

    Page get(String path) throws IOException {
        return Page.get(Loopback.address(port), "localhost", path);
    }

    Page manage(String path) throws IOException {
        return Page.get(Loopback.address(managementPort), "localhost", path);
    }

    void awaitStatus(Gateway gateway, int status, String path) {
        gateway.awaitRoute(status, Loopback.address(port), "localhost", path);
    }

    static void awaitOutput(Gateway gateway, String text) {
        gateway.process()
                .await(
                        "printing " + text,
                        LIMIT,
                        () -> gateway.process().output().contains(text));
    }

    static void signal(Gateway gateway, String name) {
        long pid = gateway.process().tree().get(0).pid();
        Command.of("sh", "-c", "kill -s " + name + " " + pid).run(LIMIT);
    }
}
