package dev.gatehouse.state.allowlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.state.redis.RedisAccess;
import dev.gatehouse.state.redis.RedisUrl;
import dev.gatehouse.testredis.TestRedis;
import io.vertx.core.Vertx;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RedisAllowListsTest extends AllowListStoreContract {
    @AutoClose
    private static final Vertx VERTX = Vertx.vertx();

    private final TestRedis server = TestRedis.start();
    private final RedisAccess redis = new RedisAccess(VERTX, RedisUrl.parse(server.url() + "?timeout=30s"));

    @AfterEach
    void stop() {
        redis.close();
        server.close();
    }

    @Override
    AllowListStore store() {
        return new RedisAllowLists(redis);
    }

    @Test
    void aRedisThatCameBackEmptyHasUnwrittenListsAndRepeatsNoRevision() {
        store().put("ssh", "laptop", HOME, null).join();
        long before = store().revision("ssh").join();

        server.restart();

        await().ignoreExceptions().until(() -> store().read("ssh").join().revision() == AllowList.UNWRITTEN);
        store().put("ssh", "laptop", OFFICE, null).join();
        assertThat(store().revision("ssh").join()).isGreaterThan(before);
    }

    @Test
    void aDamagedEntryAdmitsNobodyAndSparesItsNeighbours() {
        AllowList.Entry good = store().put("ssh", "good", HOME, null).join().entry();
        server.call("HSET", "gatehouse:v1:allowlist:ssh", "entry:a", "everyone 1 0", "entry:b", "0.0.0.0/0");

        assertThat(store().read("ssh").join().entries()).containsExactly(good);
    }

    @Test
    void anEntryCanBeRevokedWhenRedisIsOutOfMemory() {
        store().put("ssh", "laptop", HOME, null).join();
        server.call("CONFIG", "SET", "maxmemory", "1");

        assertThat(store().delete("ssh", "laptop").join()).isPresent();
        assertThat(store().read("ssh").join().entries()).isEmpty();
    }
}
