package dev.gatehouse.e2e.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Gateway;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Page;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.io.TempDir;

class RunningTest {
    @TempDir
    Path folder;

    @OnEachRuntime
    void isReadyFromItsFirstGoodConfigurationAndKeepsItThroughABrokenEdit(Engine engine) throws IOException {
        Site site = new Site(engine, folder);
        site.writeStatic("");
        site.write("dynamic.yml", "http: 7\n");

        try (Gateway gateway = site.start()) {
            Site.awaitOutput(gateway, "has started");
            assertThat(gateway.process().output()).contains("ERR dynamic.yml:1: ");
            assertThat(site.manage("/q/health/live").status()).isEqualTo(200);
            assertThat(site.manage("/q/health/ready").status()).isEqualTo(503);
            assertThat(site.get("/one").status()).isEqualTo(404);

            site.write("dynamic.yml", Site.teapotAt("/one"));
            gateway.awaitReady();
            assertThat(site.get("/one").status()).isEqualTo(418);

            site.write("dynamic.yml", Site.teapotAt("/two") + "  ruters: {}\n");
            Site.awaitOutput(gateway, "ERR dynamic.yml:6: unknown option http.ruters; did you mean \"routers\"?");
            assertThat(site.get("/one").status()).isEqualTo(418);
            assertThat(site.manage("/q/health/ready").status()).isEqualTo(200);

            site.write("dynamic.yml", Site.teapotAt("/two"));
            site.awaitStatus(gateway, 418, "/two");
            assertThat(site.get("/one").status()).isEqualTo(404);
        }
    }

    @OnEachRuntime
    void finishesARequestInFlightAfterSigterm(Engine engine) throws Exception {
        Site site = new Site(engine, folder);
        try (ServerSocket backend = new ServerSocket()) {
            backend.bind(Loopback.address(0));
            backend.setSoTimeout((int) Site.LIMIT.toMillis());
            site.write("dynamic.yml", """
                    http:
                      routers:
                        slow: {rule: "Path(`/`)", service: slow}
                      services:
                        slow: {loadBalancer: {servers: [{url: "http://127.0.0.1:%d"}]}}
                    """.formatted(backend.getLocalPort()));

            try (Gateway gateway = site.start(site.gateway(
                    "--entryPoints.web.address=" + site.address(),
                    "--entryPoints.web.transport.lifeCycle.graceTimeOut=2m",
                    "--providers.file.filename=dynamic.yml"))) {
                gateway.awaitReady();
                FutureTask<Page> client = new FutureTask<>(() -> site.get("/"));
                new Thread(client).start();
                try (Socket upstream = backend.accept()) {
                    BufferedReader head =
                            new BufferedReader(new InputStreamReader(upstream.getInputStream(), US_ASCII));
                    assertThat(head.lines().takeWhile(line -> !line.isEmpty())).contains("GET / HTTP/1.1");

                    gateway.process().terminate();
                    await().atMost(Site.LIMIT)
                            .until(() -> !Page.answers(404, Loopback.address(site.port()), "a", "/new"));
                    assertThat(site.manage("/q/health/ready").status()).isEqualTo(503);
                    assertThat(site.manage("/q/health/live").status()).isEqualTo(200);

                    upstream.getOutputStream()
                            .write("HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\nlate".getBytes(US_ASCII));
                    assertThat(client.get().body()).isEqualTo("late");
                }
                assertThat(gateway.process().awaitExit(Site.LIMIT)).isZero();
            }
        }
    }

    @OnEachRuntime
    void reloadsOnSighupAndReopensItsLogsOnSigusr1(Engine engine) throws IOException {
        Site site = new Site(engine, folder);
        site.writeStatic("""
                    watch: false
                log: {level: INFO, format: json, filePath: logs/gateway.log}
                accessLog: {filePath: logs/access.log, addInternals: true}
                """);
        site.write("dynamic.yml", Site.teapotAt("/one"));
        Path log = folder.resolve("logs/gateway.log");
        Path accessLog = folder.resolve("logs/access.log");

        try (Gateway gateway = site.start()) {
            gateway.awaitReady();
            await().atMost(Site.LIMIT).until(() -> Files.readString(log).contains("has started"));
            Files.move(log, log.resolveSibling("gateway.log.1"));
            Files.move(accessLog, log.resolveSibling("access.log.1"));
            Site.signal(gateway, "USR1");
            await().atMost(Site.LIMIT).until(() -> Files.exists(log) && Files.exists(accessLog));

            site.write("dynamic.yml", Site.teapotAt("/two"));
            Site.signal(gateway, "HUP");
            site.awaitStatus(gateway, 418, "/two");
            gateway.process().terminate();

            assertThat(gateway.process().awaitExit(Site.LIMIT)).isZero();
            assertThat(gateway.process().output()).isEmpty();
            assertThat(accessLog).content().contains("\"GET /two HTTP/1.0\" 418");
            assertThat(Files.readAllLines(log))
                    .allMatch(line -> line.matches("\\{\"level\":\"info\",\"time\":\"[^\"]+\",\"message\":\".*\"}"))
                    .anyMatch(line -> line.contains("Loaded the configuration of provider file"));
        }
    }
}
