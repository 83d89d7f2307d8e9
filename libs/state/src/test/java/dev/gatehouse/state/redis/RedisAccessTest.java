package dev.gatehouse.state.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.testredis.TestCluster;
import dev.gatehouse.testredis.TestRedis;
import dev.gatehouse.testredis.TestSentinels;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RedisAccessTest {
    @AutoClose
    private static final Vertx VERTX = Vertx.vertx();

    private static final Script COUNT = new Script("return redis.call('INCR', KEYS[1])");

    private static RedisAccess open(String url) {
        return new RedisAccess(VERTX, RedisUrl.parse(url + (url.contains("timeout") ? "" : "?timeout=30s")));
    }

    private static long count(RedisAccess redis, String key) {
        return redis.run(COUNT, List.of(key), List.of()).join().number();
    }

    private static void awaitAnswer(RedisAccess redis) {
        await().atMost(Duration.ofSeconds(60))
                .ignoreExceptions()
                .until(() -> redis.ping().join().text().equals("PONG"));
    }

    @Test
    void logsInAsAUserAndSelectsTheDatabase() {
        try (TestRedis server = TestRedis.start("requirepass admin");
                RedisAccess redis = open("redis://a%40pp:p%20+%2F%25%3A@" + server.address() + "/2")) {
            server.call("ACL", "SETUSER", "a@pp", "on", ">p +/%:", "~*", "+@all");

            redis.send("k", List.of("SET", "k", "grüße")).join();

            assertThat(redis.send("k", List.of("GET", "k")).join().text()).isEqualTo("grüße");
            assertThat(server.call("INFO", "keyspace")).contains("db2:keys=1");
        }
    }

    @Test
    void aRefusedLoginNamesTheServerOnlyAndLeavesNoConnection() {
        try (TestRedis server = TestRedis.start("requirepass admin");
                RedisAccess wrong = open("redis://:s3cret@" + server.address());
                RedisAccess none = open(server.url())) {
            assertThatThrownBy(wrong.ping()::join)
                    .cause()
                    .isInstanceOf(RedisFailure.class)
                    .hasMessageContainingAll(server.address(), "WRONGPASS")
                    .hasMessageNotContaining("s3cret");
            await().until(() -> server.call("CLIENT", "LIST").lines().count() == 1);
            assertThatThrownBy(none.ping()::join).hasMessageContaining("NOAUTH");
        }
    }

    /** Like a name with an underscore, this short form of 127.0.0.1 is no host to java.net.URI. */
    @Test
    void reachesAHostThatUrisCannotName() {
        try (TestRedis server = TestRedis.start();
                RedisAccess redis = open("redis://127.1:" + server.port())) {
            assertThat(redis.ping().join().text()).isEqualTo("PONG");
        }
    }

    @Test
    void aMissingTlsFileIsNamed() {
        try (TestRedis server = TestRedis.start();
                RedisAccess redis = open("rediss://" + server.address() + "?timeout=30s&ca=/absent/ca.pem")) {
            assertThatThrownBy(redis.ping()::join).hasMessageContaining("/absent/ca.pem");
        }
    }

    @Test
    void sendsAScriptAgainOnlyWhenTheServerHasForgottenIt() {
        try (TestRedis server = TestRedis.start();
                RedisAccess redis = open(server.url())) {
            count(redis, "n");
            count(redis, "n");
            server.call("SCRIPT", "FLUSH");

            assertThat(count(redis, "n")).isEqualTo(3);
            assertThat(server.call("INFO", "commandstats")).contains("cmdstat_eval:calls=2,");
        }
    }

    @Test
    void failsWhileTheServerIsDeadOrFrozenAndRecoversUnaided() {
        try (TestRedis server = TestRedis.start();
                RedisAccess redis = open(server.url() + "?timeout=500ms")) {
            awaitAnswer(redis);

            server.freeze();
            assertThatThrownBy(redis.ping()::join).hasMessageContaining("no answer within 500ms");
            assertThatThrownBy(redis.ping()::join).hasCauseInstanceOf(RedisFailure.class);
            server.thaw();
            awaitAnswer(redis);
            await().until(() -> server.call("CLIENT", "LIST").lines().count() <= 2);

            server.kill();
            assertThatThrownBy(redis.ping()::join).hasMessageContaining(server.address());
            server.restart();
            awaitAnswer(redis);
        }
    }

    @Test
    void followsASentinelFailoverPastAFrozenSentinelAndOutlivesThemAll() {
        try (TestSentinels group = TestSentinels.start();
                TestRedis frozen = TestRedis.startSentinel();
                RedisAccess redis = open("redis+sentinel://:%s@%s,%s?master=main&sentinelPassword=%s&timeout=1s"
                        .formatted(
                                TestSentinels.PASSWORD,
                                frozen.address(),
                                group.sentinel().address(),
                                TestSentinels.SENTINEL_PASSWORD))) {
            frozen.freeze();
            await().atMost(Duration.ofSeconds(60)).ignoreExceptions().until(() -> count(redis, "before") > 0);

            group.master().kill();

            await().atMost(Duration.ofSeconds(90)).ignoreExceptions().until(() -> count(redis, "after") > 0);
            assertThat(group.replica().call("EXISTS", "after")).isEqualTo("1");

            group.sentinel().freeze();
            group.replica().call("CLIENT", "KILL", "TYPE", "normal");
            await().atMost(Duration.ofSeconds(60)).ignoreExceptions().until(() -> count(redis, "alone") > 0);
        }
    }

    @Test
    void findsKeysInAClusterWhileASlotMovesAndANodeIsDown() {
        try (TestCluster cluster = TestCluster.start();
                RedisAccess redis = open("redis+cluster://" + cluster.first().address())) {
            TestRedis from = cluster.first();
            TestRedis to = cluster.second();
            for (String key : List.of("a", "b", "{b}x", "{}b", "x{b", "{{b}}", "ключ")) {
                assertThat(String.valueOf(Layout.slotOf(key))).isEqualTo(from.call("CLUSTER", "KEYSLOT", key));
                assertThat(count(redis, key)).isEqualTo(1);
            }
            assertThat(from.call("INFO", "errorstats") + to.call("INFO", "errorstats"))
                    .doesNotContain("MOVED");

            String slot = String.valueOf(Layout.slotOf("b"));
            String target = to.call("CLUSTER", "MYID");
            to.call("SCRIPT", "FLUSH");
            to.call("CLUSTER", "SETSLOT", slot, "IMPORTING", from.call("CLUSTER", "MYID"));
            from.call("CLUSTER", "SETSLOT", slot, "MIGRATING", target);
            assertThat(from.call(
                            "MIGRATE", "127.0.0.1", String.valueOf(to.port()), "", "0", "20000", "KEYS", "b", "{b}x"))
                    .isEqualTo("OK");
            assertThat(count(redis, "b")).isEqualTo(2);

            to.call("CLUSTER", "SETSLOT", slot, "NODE", target);
            from.call("CLUSTER", "SETSLOT", slot, "NODE", target);
            assertThat(count(redis, "b")).isEqualTo(3);

            from.kill();
            await().ignoreExceptions().until(() -> count(redis, "b") > 3);
        }
    }
}
