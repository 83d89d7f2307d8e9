package dev.gatehouse.gateway.middleware.ipallowlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.common.ip.IpRange;
import dev.gatehouse.gateway.state.SharedState;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.state.allowlist.AllowListStore;
import dev.gatehouse.state.allowlist.RedisAllowLists;
import dev.gatehouse.state.redis.RedisUrl;
import dev.gatehouse.testredis.TestRedis;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The client is always 127.0.0.1. Whoever is admitted gets 418. */
class DynamicListTest {
    @AutoClose
    private static final Vertx VERTX = Vertx.vertx();

    private static final IpRange CLIENT = IpRange.parse("127.0.0.1");
    private static final IpRange STRANGER = IpRange.parse("192.0.2.1");
    private static final String ALONE = "ipAllowList: {dynamicList: ssh}";

    private final TestRedis redis = TestRedis.start();
    private final SharedState shared = SharedState.of(RedisUrl.parse(redis.url() + "?timeout=30s"), VERTX);
    private final AllowListStore store = new RedisAllowLists(shared.redis());
    private final TestGateway gateway = TestGateway.start(shared);

    @AfterEach
    void stop() {
        gateway.close();
        shared.close();
        redis.close();
    }

    private static TestGateway guard(TestGateway target, String middleware) {
        return target.load("""
                http:
                  routers:
                    all: {rule: "PathPrefix(`/`)", service: noop@internal, middlewares: [guard]}
                  middlewares:
                    guard: {%s}
                """, middleware);
    }

    private static void awaitStatus(TestGateway target, int status) {
        await().atMost(Duration.ofSeconds(60)).until(() -> target.get("/").status() == status);
    }

    private void awaitPolls() {
        redis.call("CONFIG", "RESETSTAT");
        await().atMost(Duration.ofSeconds(60))
                .until(() -> redis.call("INFO", "commandstats").matches("(?s).*cmdstat_hget:calls=([3-9]|\\d\\d).*"));
    }

    @Test
    void everyReplicaFollowsEachChange() {
        try (SharedState own = SharedState.of(RedisUrl.parse(redis.url()), VERTX);
                TestGateway second = TestGateway.start(own)) {
            List<TestGateway> both = List.of(guard(gateway, ALONE), guard(second, "ipWhiteList: {dynamicList: ssh}"));
            both.forEach(each -> assertThat(each.get("/").status()).isEqualTo(403));

            store.put("ssh", "laptop", CLIENT, null).join();
            both.forEach(each -> awaitStatus(each, 418));
            store.put("ssh", "laptop", STRANGER, null).join();
            both.forEach(each -> awaitStatus(each, 403));
            store.put("ssh", "laptop", CLIENT, null).join();
            both.forEach(each -> awaitStatus(each, 418));
            store.delete("ssh", "laptop").join();
            both.forEach(each -> awaitStatus(each, 403));
        }
    }

    @Test
    void keepsTheListThroughAFrozenDeadAndEmptyRedisAndAReload() {
        store.put("ssh", "laptop", CLIENT, null).join();
        awaitStatus(guard(gateway, ALONE), 418);

        redis.freeze();
        assertThat(gateway.get("/").status()).isEqualTo(418);
        redis.kill();
        guard(gateway, "ipAllowList: {dynamicList: ssh, rejectStatusCode: 404}");
        assertThat(gateway.get("/").status()).isEqualTo(418);
        redis.restart();
        awaitPolls();
        assertThat(gateway.get("/").status()).isEqualTo(418);

        store.delete("ssh", "laptop").join();
        awaitStatus(gateway, 404);
    }

    @Test
    void anEntryExpiresWhileRedisIsDown() {
        awaitStatus(guard(gateway, ALONE), 403);
        store.put("ssh", "later", STRANGER, Duration.ofHours(1)).join();
        await().atMost(Duration.ofSeconds(60)).until(() -> {
            store.put("ssh", "laptop", CLIENT, Duration.ofSeconds(2)).join();
            return gateway.get("/").status() == 418;
        });

        redis.kill();

        awaitStatus(gateway, 403);
    }

    @Test
    void untilTheListIsReadOnlyTheFixedRangesAreAdmitted() {
        store.put("ssh", "laptop", CLIENT, null).join();
        redis.call("SAVE");
        redis.kill();

        assertThat(guard(gateway, "ipAllowList: {dynamicList: ssh, sourceRange: [127.0.0.1]}")
                        .get("/")
                        .status())
                .isEqualTo(418);
        assertThat(guard(gateway, "ipAllowList: {dynamicList: ssh, sourceRange: [192.0.2.1]}")
                        .get("/")
                        .status())
                .isEqualTo(403);

        redis.restart();
        awaitStatus(gateway, 418);
    }

    @Test
    void aListThatNothingUsesIsNoLongerPolled() {
        guard(gateway, ALONE);
        guard(gateway, "ipAllowList: {dynamicList: other}");
        awaitPolls();

        store.put("ssh", "laptop", CLIENT, null).join();
        awaitPolls();

        assertThat(redis.call("INFO", "commandstats")).doesNotContain("cmdstat_eval");
        assertThat(gateway.get("/").status()).isEqualTo(403);
    }

    @Test
    void withoutRedisOrWithABadNameTheRouteIsClosed() {
        try (TestGateway alone = TestGateway.start()) {
            guard(alone, "ipAllowList: {dynamicList: ssh, sourceRange: [127.0.0.1]}");

            assertThat(alone.problems())
                    .contains("dynamic.yml:5: warning: middleware guard@file is disabled: ipAllowList.dynamicList:"
                            + " the list is kept in Redis, and GATEHOUSE_REDIS_URL is not set");
            assertThat(alone.get("/").status()).isNotEqualTo(418);
        }
        assertThat(guard(gateway, "ipAllowList: {dynamicList: 'a b'}")
                        .problems()
                        .get(0))
                .contains("ipAllowList.dynamicList: the name of a list has")
                .doesNotContain("warning");
    }
}
