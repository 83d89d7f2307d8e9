package dev.gatehouse.ipupdate.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.ipupdate.list.Entry;
import dev.gatehouse.ipupdate.list.ListException;
import dev.gatehouse.state.allowlist.RedisAllowLists;
import dev.gatehouse.state.redis.RedisAccess;
import dev.gatehouse.state.redis.RedisUrl;
import dev.gatehouse.testredis.TestRedis;
import io.vertx.core.Vertx;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RedisListTest {
    private final TestRedis redis = TestRedis.start();
    private final Vertx vertx = Vertx.vertx();
    private final RedisAccess access = new RedisAccess(vertx, RedisUrl.parse(redis.url() + "?timeout=30s"));
    private final RedisList list = new RedisList(new RedisAllowLists(access), "ssh");

    @AfterEach
    void stop() {
        access.close();
        vertx.close();
        redis.close();
    }

    @Test
    void behavesAsAFileDoes() {
        assertThat(list.put("home", "192.0.2.1/32", null).changed()).isTrue();
        assertThat(list.put("home", "192.0.2.1/32", null).changed()).isFalse();
        list.put(null, "192.0.2.2/32", null);
        assertThat(list.put(null, "192.0.2.3/32", null).entries())
                .containsExactly(new Entry("home", "192.0.2.1/32", null), Entry.unnamed("192.0.2.3/32"));

        assertThat(list.remove(null).changed()).isTrue();
        assertThat(list.remove(null).changed()).isFalse();
        assertThat(list.put("home", "192.0.2.1/32", Duration.ofHours(1)).changed())
                .isTrue();
        assertThat(list.entries()).singleElement().extracting(Entry::expires).isNotNull();
    }

    @Test
    void anOutageIsAnErrorAndNotAnEmptyList() {
        redis.kill();

        assertThatThrownBy(list::entries)
                .isInstanceOfSatisfying(
                        ListException.class, e -> assertThat(e.reason()).isEqualTo(ListException.Reason.REDIS));
    }
}
