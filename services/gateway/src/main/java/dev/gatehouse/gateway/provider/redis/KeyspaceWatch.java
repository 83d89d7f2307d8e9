package dev.gatehouse.gateway.provider.redis;

import dev.gatehouse.gateway.provider.Poller;
import dev.gatehouse.state.redis.Endpoint;
import dev.gatehouse.state.redis.RedisAccess;
import dev.gatehouse.state.redis.RedisFailure;
import dev.gatehouse.state.redis.Reply;
import dev.gatehouse.state.redis.Subscription;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Wakes the provider when Redis announces a change to a key. Used on the provider's thread. */
final class KeyspaceWatch implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(KeyspaceWatch.class);
    private static final String SETTING = "notify-keyspace-events";
    /** Keyspace channels, for deletions and renames, strings, expiry and eviction. */
    private static final String EVENTS = "Kg$xe";

    private final RedisAccess redis;
    private final RedisSource source;
    private final Poller poller;
    private @Nullable Subscription subscription;
    private @Nullable Endpoint watched;

    KeyspaceWatch(RedisAccess redis, RedisSource source, Poller poller) {
        this.redis = redis;
        this.source = source;
        this.poller = poller;
    }

    /** Subscribes anew if need be. Redis's confirmation wakes the provider too, so no change slips in before it. */
    void follow(Endpoint server) {
        if (subscription == null || !server.equals(watched) || !subscription.check()) {
            close();
            turnOnEvents(server);
            watched = server;
            String channels = "__keyspace@" + source.settings().database() + "__:" + source.pattern();
            subscription = redis.subscribe(server, channels, poller::wake);
        }
    }

    @Override
    public void close() {
        if (subscription != null) {
            subscription.close();
            subscription = null;
        }
    }

    /** Adds to the setting, since other clients may depend on what it has. Hosted servers often refuse CONFIG. */
    private void turnOnEvents(Endpoint server) {
        try {
            List<Reply> setting = poller.await(redis.sendTo(server, List.of("CONFIG", "GET", SETTING)))
                    .items();
            String flags = setting.size() < 2 ? "" : setting.get(1).text();
            String inEffect = flags.replace("A", "g$xe");
            if (!EVENTS.chars().allMatch(event -> inEffect.indexOf(event) >= 0)) {
                poller.await(redis.sendTo(server, List.of("CONFIG", "SET", SETTING, flags + EVENTS)));
            }
        } catch (CompletionException thrown) {
            RedisFailure failure = RedisFailure.of(thrown);
            if (!failure.is("ERR") && !failure.is("NOPERM")) {
                throw thrown;
            }
            LOG.infof("Unless %s has %s, changes apply with a delay. %s", SETTING, EVENTS, failure.getMessage());
        }
    }
}
