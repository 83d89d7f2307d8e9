package dev.gatehouse.gateway.provider.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.provider.Deliveries;
import dev.gatehouse.gateway.provider.Delivery;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.testkit.TestTls;
import dev.gatehouse.testredis.TestRedis;
import dev.gatehouse.testredis.TestSentinels;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLServerSocket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RedisProviderTest {
    @AutoClose
    private static final Vertx VERTX = Vertx.vertx();

    private static final Duration NEVER = Duration.ofHours(1);
    private static final Duration OFTEN = Duration.ofMillis(50);

    private final Deliveries deliveries = new Deliveries();

    private static RedisProvider start(Consumer<Delivery> listener, Duration reread, String... options) {
        String[] flags = Stream.of(options).map("--providers.redis."::concat).toArray(String[]::new);
        RedisProvider provider =
                new RedisProvider(TestGateway.staticConfig(flags).providers().redis(), VERTX, reread);
        provider.start(listener);
        return provider;
    }

    private static String rule(String router) {
        return "traefik/http/routers/" + router + "/rule";
    }

    @Test
    void followsNotificationsUnderItsRootAndDatabaseOnly() {
        try (TestRedis redis = TestRedis.start("requirepass pw", "notify-keyspace-events El");
                RedisProvider provider = start(
                        deliveries,
                        NEVER,
                        "endpoints=" + redis.address(),
                        "password=pw",
                        "db=3",
                        "rootKey=/[e]dge*/")) {
            deliveries.awaitRouters();
            for (String key : List.of("edge/http/routers/near/rule", "[e]dge*/http/routers/a/rule")) {
                redis.call("SET", key, "x");
                redis.call("MOVE", key, "3");
            }
            redis.call("SET", "[e]dge*/http/routers/elsewhere/rule", "x");
            deliveries.awaitRouters("a");

            redis.call(
                    "EVAL",
                    "redis.call('SELECT', 3) redis.call('PEXPIRE', KEYS[1], 1)",
                    "1",
                    "[e]dge*/http/routers/a/rule");
            deliveries.awaitRouters();

            assertThat(deliveries.summaries()).containsExactly("[]", "[a]", "[]");
            assertThat(redis.call("CONFIG", "GET", "notify-keyspace-events")
                            .lines()
                            .toList()
                            .get(1))
                    .contains("E", "l", "K");
            assertThat(redis.call("INFO", "commandstats")).doesNotContain("cmdstat_keys");
        }
    }

    @Test
    void worksForAUserWhoMayOnlyRead() {
        try (TestRedis redis = TestRedis.start("user reader on >pw ~traefik/* resetchannels +scan +mget +hello");
                RedisProvider provider =
                        start(deliveries, OFTEN, "endpoints=" + redis.address(), "username=reader", "password=pw")) {
            deliveries.awaitRouters();
            redis.call("SET", rule("a"), "x");
            deliveries.awaitRouters("a");
            redis.call("CONFIG", "RESETSTAT");
            await().until(() ->
                    redis.call("INFO", "commandstats").matches("(?s).*cmdstat_scan:calls=([4-9]|\\d\\d).*"));

            assertThat(deliveries.summaries()).containsExactly("[]", "[a]");
        }
    }

    @Test
    void anOutageAndARestartWithoutDataRemoveNothing() {
        try (TestRedis redis = TestRedis.start()) {
            redis.kill();
            try (RedisProvider provider = start(deliveries, OFTEN, "endpoints=" + redis.address())) {
                deliveries.awaitLatest("Redis at " + redis.address());
                redis.restart();
                redis.call("SET", rule("a"), "x");
                deliveries.awaitRouters("a");
                int before = deliveries.summaries().size();

                redis.restart();
                deliveries.awaitLatest("has come back without any key");
                redis.call("SET", rule("b"), "x");
                deliveries.awaitRouters("b");
                assertThat(deliveries.summaries().stream().skip(before)).doesNotContain("[]");
                await().until(() -> redis.call("PUBSUB", "NUMPAT").equals("1"));

                redis.call("FLUSHALL");
                deliveries.awaitRouters();
            }
        }
    }

    @Test
    void aTransactionIsNeverSeenInPartHoweverLongTheScan() {
        List<Delivery> all = new CopyOnWriteArrayList<>();
        try (TestRedis redis = TestRedis.start()) {
            redis.call("EVAL", "for i = 1, 100000 do redis.call('SET', 'other' .. i, 1) end", "0");
            try (RedisProvider provider = start(deliveries.andThen(all::add), OFTEN, "endpoints=" + redis.address())) {
                await().atMost(Duration.ofSeconds(60))
                        .pollInterval(Duration.ofMillis(5))
                        .until(() -> {
                            String router = "traefik/http/routers/r" + System.nanoTime();
                            redis.call("MSET", router + "/rule", "x", router + "/middlewares/0", "guard");
                            return !all.isEmpty();
                        });
                redis.call("MSET", rule("z"), "x", "traefik/http/routers/z/middlewares/0", "guard");
                deliveries.awaitLatest("z]");
            }
        }

        assertThat(all.stream()
                        .filter(Delivery.Loaded.class::isInstance)
                        .flatMap(loaded -> ((Delivery.Loaded) loaded).config().http().routers().values().stream()))
                .allSatisfy(router -> {
                    assertThat(router.options().rule()).isEqualTo("x");
                    assertThat(router.options().middlewares()).containsExactly("guard");
                });
    }

    @Test
    void readsTheServerThatTheSentinelStrategyNames() {
        try (TestSentinels group = TestSentinels.start()) {
            group.master().call("SET", rule("a"), "x");
            group.replica().call("CONFIG", "SET", "replica-read-only", "no");
            group.replica().call("SET", rule("replica"), "x");
            Map<String, String> expected = Map.of(
                    "useDisconnectedReplicas", "[a]",
                    "replicaStrategy", "[a, replica]",
                    "randomStrategy", "[a",
                    "latencyStrategy", "[a");
            expected.forEach((strategy, routers) -> {
                Deliveries own = new Deliveries();
                try (RedisProvider provider = start(
                        own,
                        OFTEN,
                        "endpoints=" + group.sentinel().address(),
                        "password=" + TestSentinels.PASSWORD,
                        "sentinel.masterName=" + TestSentinels.NAME,
                        "sentinel.password=" + TestSentinels.SENTINEL_PASSWORD,
                        "sentinel." + strategy + "=true")) {
                    assertThat(own.awaitLatest(routers)).isInstanceOf(Delivery.Loaded.class);
                }
            });
        }
    }

    /** Not every Redis is built with TLS, so a relay ends it. */
    @Test
    void verifiesTheServerAndShowsItsCertificate() throws IOException {
        TestCertificate authority = TestCertificate.authority("ca");
        TestCertificate own = authority.issue("gateway");
        try (TestRedis redis = TestRedis.start();
                SSLServerSocket front = (SSLServerSocket) TestTls.showing(authority.issue("localhost"))
                        .context()
                        .getServerSocketFactory()
                        .createServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            front.setNeedClientAuth(true);
            relay(front, redis.port());
            redis.call("SET", rule("a"), "x");
            String trusted = "tls.ca=" + authority.chainPem();
            Map<List<String>, String> expected = Map.of(
                    List.of("localhost", trusted), "[a]",
                    List.of("127.0.0.1", "tls.insecureSkipVerify=true"), "[a]",
                    List.of("127.0.0.1", trusted), "No subject alternative names",
                    List.of(
                                    "localhost",
                                    "tls.ca="
                                            + TestCertificate.authority("other").chainPem()),
                            "PKIX");
            expected.forEach((given, outcome) -> {
                Deliveries seen = new Deliveries();
                try (RedisProvider provider = start(
                        seen,
                        NEVER,
                        "endpoints=" + given.get(0) + ":" + front.getLocalPort(),
                        given.get(1),
                        "tls.cert=" + own.chainPem(),
                        "tls.key=" + own.keyPem())) {
                    seen.awaitLatest(outcome);
                }
            });
        }
    }

    private static void relay(ServerSocket front, int port) {
        inBackground(() -> {
            while (true) {
                Socket client = front.accept();
                Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
                inBackground(() -> copy(client, server));
                inBackground(() -> copy(server, client));
            }
        });
    }

    private static long copy(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }

    private static void inBackground(Callable<Long> work) {
        new Thread(new FutureTask<>(work)).start();
    }
}
