package dev.gatehouse.e2e.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Loopback;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** The packaged check and explain. The gateway module tests what they say in detail. */
class InspectionTest {
    @TempDir
    Path folder;

    @OnEachRuntime
    void checkAndExplainWorkBesideAGatewayThatHoldsThePorts(Engine engine) throws IOException {
        Site site = new Site(engine, folder);
        site.writeStatic("");
        site.write("dynamic.yml", Site.teapotAt("/thé"));

        try (ServerSocket web = new ServerSocket();
                ServerSocket management = new ServerSocket()) {
            web.bind(Loopback.address(site.port()));
            management.bind(Loopback.address(site.managementPort()));

            assertThat(site.gateway("check", "--configFile", "traefik.yml").run(Site.LIMIT))
                    .isEqualTo(new Command.Result(
                            0, "OK: 1 entry point, 1 router, 0 middlewares, 0 services; 0 warnings\n", ""));
            Command.Result explained = site.gateway("explain", "-X", "PUT", "http://" + site.address() + "/th%C3%A9")
                    .run(Site.LIMIT);
            assertThat(explained.exitCode()).isZero();
            assertThat(explained.out()).contains("Router:      tea@file (dynamic.yml:3)", "Path(`/thé`)");
        }
    }

    @OnEachRuntime
    void exitCodesTellErrorsFromWrongUsage(Engine engine) throws IOException {
        Site site = new Site(engine, folder);
        site.write("dynamic.yml", Site.teapotAt("/").replace("noop@internal", "absent"));

        assertThat(site.gateway("check", "dynamic.yml").run(Site.LIMIT)).isEqualTo(new Command.Result(1, """
                dynamic.yml:5: router tea@file is disabled: service absent@file does not exist
                Failed: 1 error, 0 warnings
                """, ""));
        assertThat(site.gateway("explain").run(Site.LIMIT).exitCode()).isEqualTo(2);
        assertThat(site.gateway("explain", "--help").run(Site.LIMIT).out()).contains("--clientIP");
        assertThat(site.gateway("--version").run(Site.LIMIT))
                .isEqualTo(Command.gatehouse("--version").run(Site.LIMIT));
    }

    @OnEachRuntime
    void readsAFileWhoseNameIsNotAsciiInTheCLocale(Engine engine) throws IOException {
        Site site = new Site(engine, folder);
        site.write("plain", Site.teapotAt("/"));
        Command check = site.gateway("check");
        // The shell spells the name, because this JVM may be in the C locale itself.
        String script = "f=$(printf 'r\\303\\251seau.yml'); cp plain \"$f\"; \"$@\" \"$f\"; s=$?; rm \"$f\"; exit $s";
        Command shell = new Command(Command.of("sh", "-c", script, "sh").words(), check.environment(), folder)
                .with(check.words().toArray(String[]::new))
                .withVariable("LC_ALL", "C");

        assertThat(shell.run(Site.LIMIT).out()).startsWith("OK: 1 router");
    }
}
