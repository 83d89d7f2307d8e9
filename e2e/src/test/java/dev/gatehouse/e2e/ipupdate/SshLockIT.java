package dev.gatehouse.e2e.ipupdate;

import static dev.gatehouse.e2e.ipupdate.IpApi.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Engine;
import dev.gatehouse.e2e.process.Gateway;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Peer;
import dev.gatehouse.e2e.process.RunningProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real ssh through real proxies: refused, admitted after one curl, and refused again when the entry expires. */
class SshLockIT {
    private static final String RUNTIMES = "dev.gatehouse.e2e.ipupdate.IpApi#runtimes";
    private static final String BY_FILE = "ipWhiteList: {sourceRange: [192.0.2.1]}";

    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final List<Integer> doors = new ArrayList<>();

    @TempDir
    Path folder;

    private Sshd sshd;

    @BeforeEach
    void startSshd() throws IOException {
        sshd = keep(Sshd.start(folder));
    }

    @AfterEach
    void stopAll() throws Exception {
        for (AutoCloseable each : running) {
            each.close();
        }
    }

    @ParameterizedTest
    @MethodSource(RUNTIMES)
    void withAFileThatGatehouseAndTraefikWatch(String runtime) throws IOException {
        Path file = dynamic(BY_FILE);
        startProxy(gatehouse(runtime), file, "");
        startProxy(Engine.TRAEFIK, file, "");

        opensAndCloses(startApi(IpApi.command(runtime).withVariable("IP_FILE_PATH", file.toString())));
    }

    @ParameterizedTest
    @MethodSource(RUNTIMES)
    void withASingleFileMountedIntoTheService(String runtime) throws IOException {
        Command unshare = Command.of("unshare", "--map-root-user", "--mount");
        assumeTrue(unshare.with("true").run(PATIENCE).exitCode() == 0, "this system allows no user namespaces");
        Path file = dynamic(BY_FILE);
        Path mountPoint = Files.createFile(folder.resolve("mounted.yml"));
        startProxy(gatehouse(runtime), file, "");
        startProxy(Engine.TRAEFIK, file, "");
        Command service = IpApi.command(runtime, "--file=" + mountPoint);
        Command mounted = unshare.with("sh", "-c", "mount --bind \"$1\" \"$2\" && shift 2 && exec \"$@\"", "sh")
                .with(file.toString(), mountPoint.toString())
                .with(service.words().toArray(String[]::new));

        opensAndCloses(startApi(new Command(mounted.words(), service.environment(), folder)));
        assertThat(folder.resolve(".mounted.yml.ipupdate")).doesNotExist();
    }

    @ParameterizedTest
    @MethodSource(RUNTIMES)
    void withRedisAndTwoGateways(String runtime) throws IOException {
        int port = Loopback.freePort();
        RunningProcess redis = keep(Peer.REDIS_SERVER
                .command("--bind", Loopback.HOST, "--port", Integer.toString(port), "--save", "")
                .in(folder)
                .start(folder.resolve("redis.log")));
        redis.await("listening", PATIENCE, () -> redis.output().contains("Ready to accept"));
        String url = "redis://" + Loopback.HOST + ":" + port;
        Path file = dynamic("ipAllowList: {dynamicList: ip-whitelist}");
        startProxy(gatehouse(runtime), file, url);
        startProxy(gatehouse(runtime), file, url);
        IpApi api = startApi(IpApi.command(runtime).withVariable("GATEHOUSE_REDIS_URL", url));

        opensAndCloses(api);

        curl(api, "{\"ip\": \"127.0.0.1\"}");
        awaitAtEveryDoor("admitted");
        running.remove(redis);
        redis.close();
        assertThat(api.update("{'ip': '192.0.2.7'}").statusCode()).isEqualTo(503);
        doors.forEach(door -> assertThat(sshd.loginThrough(door)).isEqualTo("admitted"));
    }

    /** Why the service never writes an empty list. */
    @Test
    void traefikHandsTheConnectionsOfAnEmptyListToTheNextRouter() throws IOException {
        startProxy(Engine.TRAEFIK, dynamic("ipWhiteList: {sourceRange: []}"), "");

        awaitAtEveryDoor("admitted");
    }

    private void opensAndCloses(IpApi api) {
        awaitAtEveryDoor("refused");
        assertThat(curl(api, "{\"ip\": \"127.0.0.1\"}")).contains("\"updated\":true");
        awaitAtEveryDoor("admitted");
        assertThat(curl(api, "{\"ip\": \"127.0.0.1\", \"ttl\": \"2s\"}")).contains("expiresAt");
        awaitAtEveryDoor("refused");
        assertThat(api.call("GET", "/entries", IpApi.TOKEN).body()).contains("\"entries\":[]");
    }

    private static String curl(IpApi api, String body) {
        return Peer.CURL
                .command("-q", "--noproxy", "*", "-X", "POST", "-H", "Authorization: Bearer " + IpApi.TOKEN)
                .with("-H", "Content-Type: application/json", "-d", body, api.url("/update-ip"))
                .run(PATIENCE)
                .out();
    }

    private void awaitAtEveryDoor(String verdict) {
        for (int door : doors) {
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(sshd.loginThrough(door)).isEqualTo(verdict));
        }
    }

    /** The second router has no guard, so a login succeeds if the first is ever dropped. */
    private Path dynamic(String guard) throws IOException {
        return Files.writeString(folder.resolve("dynamic.yml"), """
                tcp:
                  middlewares:
                    ip-whitelist:
                      %s
                  routers:
                    guarded: {rule: "HostSNI(`*`)", priority: 2, middlewares: [ip-whitelist], service: sshd}
                    open: {rule: "HostSNI(`*`)", priority: 1, service: sshd}
                  services:
                    sshd: {loadBalancer: {servers: [{address: "%s:%d"}]}}
                """.formatted(guard, Loopback.HOST, sshd.port()));
    }

    private static Engine gatehouse(String runtime) {
        return Engine.built().stream()
                .filter(engine -> engine.id().equals(runtime))
                .findFirst()
                .orElse(Engine.JVM);
    }

    private void startProxy(Engine engine, Path dynamic, String redisUrl) throws IOException {
        int door = Loopback.freePort();
        Path config = Files.writeString(
                folder.resolve("static-" + door + ".yml"), """
                global: {checkNewVersion: false, sendAnonymousUsage: false}
                entryPoints: {ssh: {address: "%s:%d"}}
                providers: {providersThrottleDuration: 100ms, file: {filename: "%s"}}
                """.formatted(Loopback.HOST, door, dynamic));
        Gateway proxy = keep(engine.start(
                config,
                folder.resolve("proxy-" + door + ".log"),
                command -> command.withVariable("GATEHOUSE_REDIS_URL", redisUrl)));
        proxy.awaitReady();
        doors.add(door);
    }

    private IpApi startApi(Command command) {
        return keep(IpApi.start(command, folder.resolve("api.log")));
    }

    private <T extends AutoCloseable> T keep(T process) {
        running.push(process);
        return process;
    }
}
