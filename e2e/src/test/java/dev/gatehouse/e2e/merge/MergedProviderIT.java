package dev.gatehouse.e2e.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.e2e.process.ConfigMerge;
import dev.gatehouse.e2e.process.DocumentServer;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Gateway;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Page;
import dev.gatehouse.e2e.process.Peer;
import dev.gatehouse.e2e.process.Project;
import dev.gatehouse.e2e.process.RunningProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Traefik and Gatehouse both route from /traefik-merged, while the secondary source is killed and comes back. */
class MergedProviderIT {
    private static final Duration LIMIT = Duration.ofSeconds(60);

    private final List<InetSocketAddress> proxies =
            List.of(Loopback.address(Loopback.freePort()), Loopback.address(Loopback.freePort()));
    private final int secondaryPort = Loopback.freePort();
    private final List<String> failures = new ArrayList<>();

    @OnEachRuntime
    void noRequestFails(Engine runtime) throws IOException {
        Path folder = Project.freshFolder("merged-provider-" + runtime.id());
        Engine gatehouse = Engine.built().contains(runtime) ? runtime : Engine.JVM;
        try (DocumentServer backend = new DocumentServer();
                DocumentServer primary = new DocumentServer();
                RunningProcess secondary = startSecondary(folder, "before");
                ConfigMerge merge = ConfigMerge.start(
                        ConfigMerge.command(
                                runtime,
                                "http://" + primary.authority() + ",http://" + Loopback.HOST + ":" + secondaryPort
                                        + "/dynamic.yml"),
                        folder.resolve("merge.log"));
                Gateway first = startProxy(Engine.TRAEFIK, proxies.get(0), merge, folder);
                Gateway second = startProxy(gatehouse, proxies.get(1), merge, folder)) {
            backend.serve("backend");
            primary.serve(primaryDocument(backend, "early"));
            first.awaitRoute(200, proxies.get(0), "secondary.test", "/");
            second.awaitRoute(200, proxies.get(1), "secondary.test", "/");

            secondary.tree().forEach(ProcessHandle::destroyForcibly);
            secondary.awaitExit(LIMIT);
            // Once this route works, both proxies have loaded a configuration that was merged during the outage.
            primary.serve(primaryDocument(backend, "during"));
            requestUntil(merge, () -> routed("during.test"));
            assertThat(Page.get(merge.address(), "merge", "/status").body()).contains("\"health\":\"stale\"");

            try (RunningProcess restarted = startSecondary(folder, "after")) {
                requestUntil(merge, () -> routed("after.test"));
                assertThat(restarted.output()).doesNotContain("emerg");
            }
            assertThat(failures).isEmpty();
        }
    }

    private void requestUntil(ConfigMerge merge, BooleanSupplier done) {
        merge.process().await("the new route", LIMIT, () -> {
            boolean last = done.getAsBoolean();
            for (InetSocketAddress proxy : proxies) {
                expect(200, proxy, "primary.test");
                expect(200, proxy, "secondary.test");
                expect(403, proxy, "guarded.test");
            }
            return last;
        });
    }

    private void expect(int status, InetSocketAddress proxy, String host) {
        try {
            Page page = Page.get(proxy, host, "/");
            if (page.status() != status || (status == 200 && !page.body().equals("backend"))) {
                failures.add(host + " through " + proxy + ": " + page.status());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean routed(String host) {
        return proxies.stream().allMatch(proxy -> Page.answers(200, proxy, host, "/"));
    }

    /** The unused middleware holds characters that Traefik's parser takes in only one JSON spelling. */
    private static String primaryDocument(DocumentServer backend, String extraHost) {
        return """
                {"http": {
                  "routers": {
                    "primary": {"rule": "Host(`primary.test`) || Host(`%s.test`)", "service": "app"},
                    "guarded": {"rule": "Host(`guarded.test`)", "service": "app"}},
                  "middlewares": {"odd": {"basicAuth": {"realm": "\\ud83d\\ude00 \\/ \\u0085", "users": ["a:{SHA}x"]}}},
                  "services": {"app": {"loadBalancer": {"servers": [{"url": "http://%s"}]}}}}}
                """.formatted(extraHost, backend.authority());
    }

    /** It has a route of its own, and the guard of one of the primary's. */
    private RunningProcess startSecondary(Path folder, String extraHost) throws IOException {
        Files.writeString(folder.resolve("dynamic.yml"), """
                http:
                  routers:
                    secondary: {rule: "Host(`secondary.test`) || Host(`%s.test`)", service: app}
                    guarded: {middlewares: [nobody]}
                  middlewares:
                    nobody: {ipAllowList: {sourceRange: [192.0.2.1]}}
                """.formatted(extraHost));
        Path config = Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; error_log stderr;
                events {}
                http {
                  access_log off;
                  client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
                  server { listen %s:%d; root .; }
                }
                """.formatted(Loopback.HOST, secondaryPort));
        return Peer.NGINX
                .command("-e", "stderr", "-p", folder.toString(), "-c", config.toString())
                .start(folder.resolve("nginx-" + extraHost + ".log"));
    }

    private static Gateway startProxy(Engine engine, InetSocketAddress address, ConfigMerge merge, Path folder)
            throws IOException {
        Path config = Files.writeString(folder.resolve(engine.id() + ".yml"), """
                global: {checkNewVersion: false, sendAnonymousUsage: false}
                entryPoints:
                  web: {address: "%s:%d"}
                providers:
                  providersThrottleDuration: 10ms
                  http: {endpoint: "%s", pollInterval: 200ms, pollTimeout: 30s}
                """.formatted(
                        Loopback.HOST, address.getPort(), merge.url(ConfigMerge.PATH)));
        return engine.start(config, folder.resolve(engine.id() + ".log"));
    }
}
