package dev.gatehouse.e2e.parity;

import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Gateway;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Peer;
import dev.gatehouse.e2e.process.RunningProcess;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Traefik and Gatehouse read the same endpoint and the same keys, and must route alike after each change. */
class ProvidersIT {
    private static final Duration LIMIT = Duration.ofSeconds(90);
    private static final String ROUTERS = "traefik/http/routers/";

    @TempDir
    Path folder;

    private final Map<Gateway, InetSocketAddress> proxies = new LinkedHashMap<>();
    private final int redisPort = Loopback.freePort();
    private final AtomicInteger polls = new AtomicInteger();
    private volatile int status = 200;
    private volatile String document = "";

    @AfterEach
    void stop() {
        proxies.keySet().forEach(Gateway::close);
    }

    @Test
    void http() throws IOException {
        HttpServer endpoint = HttpServer.create(Loopback.address(Loopback.freePort()), 0);
        endpoint.createContext("/config", exchange -> {
            boolean known = "k".equals(exchange.getRequestHeaders().getFirst("X-Key"))
                    && "Basic dTpw".equals(exchange.getRequestHeaders().getFirst("Authorization"));
            byte[] body = document.getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(known ? status : 401, 0);
            exchange.getResponseBody().write(body);
            exchange.close();
            polls.incrementAndGet();
        });
        endpoint.start();
        try {
            document = """
                    {"http": {"routers": {"a": {"rule": "Path(`/json`)", "service": "noop@internal", "tls": null}}}}""";
            start("http: {endpoint: 'http://u:p@127.0.0.1:%d/config', pollInterval: 200ms, headers: {X-Key: k}}"
                    .formatted(endpoint.getAddress().getPort()));
            allAnswer(418, "/json");

            document = "http:\n  routers:\n    a: {rule: 'Path(`/yaml`)', service: noop@internal}";
            allAnswer(418, "/yaml");
            allAnswer(404, "/json");

            document = "http: [";
            awaitPolls();
            allAnswer(418, "/yaml");

            status = 500;
            document = "";
            awaitPolls();
            allAnswer(418, "/yaml");

            status = 200;
            allAnswer(404, "/yaml");
        } finally {
            endpoint.stop(0);
        }
    }

    @Test
    void redis() throws IOException {
        try (RunningProcess redis = Peer.REDIS_SERVER
                .command("--bind", Loopback.HOST, "--port", String.valueOf(redisPort), "--save", "")
                .in(folder)
                .start(folder.resolve("redis.log"))) {
            redis.await("answering", LIMIT, () -> call("PING").contains("PONG"));
            route("first");
            start("redis: {endpoints: ['127.0.0.1:%d']}".formatted(redisPort));
            allAnswer(418, "/first");

            String lists = "traefik/http/middlewares/guard/ipallowlist/sourceRange/";
            call("MSET", lists + "0", "192.0.2.1,192.0.2.2", ROUTERS + "first/middlewares/0", "guard@redis");
            allAnswer(403, "/first");
            call("SET", lists + "5", "127.0.0.1");
            allAnswer(418, "/first");

            call("MSET", ROUTERS + "first/tls", "", "traefik/other/key", "x");
            call("HSET", ROUTERS + "first/priority", "not", "a string");
            route("with.dot");
            allAnswer(418, "/with.dot");
            allAnswer(418, "/first");

            call("SET", ROUTERS + "first/tls", "true");
            allAnswer(404, "/first");
            call("MSET", ROUTERS + "first/tls", "false", ROUTERS + "first/tls/options", "default");
            allAnswer(418, "/first");

            call("DEL", ROUTERS + "with.dot/rule", ROUTERS + "with.dot/service");
            allAnswer(404, "/with.dot");
        }
        allAnswer(418, "/first");
    }

    private void start(String provider) throws IOException {
        for (Engine engine : Stream.concat(Stream.of(Engine.TRAEFIK), Engine.built().stream())
                .toList()) {
            int port = Loopback.freePort();
            Path config = Files.writeString(folder.resolve(engine.id() + ".yml"), """
                    global: {checkNewVersion: false, sendAnonymousUsage: false}
                    entryPoints:
                      web: {address: "127.0.0.1:%d"}
                    providers:
                      providersThrottleDuration: 1ms
                      %s
                    """.formatted(port, provider));
            proxies.put(engine.start(config, folder.resolve(engine.id() + ".log")), Loopback.address(port));
        }
    }

    private void allAnswer(int expected, String path) {
        proxies.forEach((proxy, address) -> proxy.awaitRoute(expected, address, "localhost", path));
    }

    private void awaitPolls() {
        int before = polls.get();
        await().atMost(LIMIT).until(() -> polls.get() > before + 5 * proxies.size());
    }

    private void route(String name) {
        call("MSET", ROUTERS + name + "/rule", "Path(`/" + name + "`)", ROUTERS + name + "/service", "noop@internal");
    }

    private String call(String... command) {
        return Peer.REDIS_CLI
                .command("-p", String.valueOf(redisPort))
                .with(command)
                .run(LIMIT)
                .out();
    }
}
