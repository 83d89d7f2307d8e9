package dev.gatehouse.gateway.provider.redis;

import dev.gatehouse.common.config.staticconfig.RedisProviderOptions;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.provider.Delivery;
import dev.gatehouse.gateway.provider.Fingerprint;
import dev.gatehouse.gateway.provider.Poller;
import dev.gatehouse.gateway.provider.Provider;
import dev.gatehouse.state.redis.Endpoint;
import dev.gatehouse.state.redis.RedisAccess;
import dev.gatehouse.state.redis.RedisFailure;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the keys under a root when Redis announces a change, and also now and then, in case it announces none. */
public final class RedisProvider implements Provider {
    private static final String NAME = "redis";
    private static final Location SOURCE = new Location("providers.redis", 0);
    private static final Duration USUAL_REREAD = Duration.ofSeconds(5);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration QUIET = Duration.ofMillis(100);

    private final RedisSource source;
    private final RedisAccess redis;
    private final Duration reread;
    private final Poller poller = new Poller(NAME);
    private final KeyspaceWatch watch;

    private Fingerprint delivered = Fingerprint.NONE;
    private boolean everRead;
    /** The run of the server in which there were last any keys; null while there are none. */
    private @Nullable String runWithKeys;

    public RedisProvider(RedisProviderOptions options, Vertx vertx) {
        this(options, vertx, USUAL_REREAD);
    }

    RedisProvider(RedisProviderOptions options, Vertx vertx, Duration reread) {
        this.source = RedisSource.of(options);
        this.redis = new RedisAccess(vertx, source.settings());
        this.reread = reread;
        this.watch = new KeyspaceWatch(redis, source, poller);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void start(Consumer<Delivery> listener) {
        poller.start(() -> round(listener));
    }

    @Override
    public void close() {
        poller.close();
        watch.close();
        redis.close();
    }

    private Duration round(Consumer<Delivery> listener) {
        try {
            read(listener);
            // However often keys are written, the scans do not run back to back.
            poller.pause(QUIET);
            return reread;
        } catch (CompletionException failure) {
            fail(RedisFailure.of(failure), listener);
            return RETRY;
        } catch (ConfigException unusable) {
            fail(unusable, listener);
            poller.pause(QUIET);
            return reread;
        }
    }

    private void read(Consumer<Delivery> listener) {
        Endpoint server = poller.await(redis.servers()).get(0);
        watch.follow(server);
        TreeReader reader = new TreeReader(redis, server, source, poller);
        KeyTree tree = reader.read();
        boolean changed = !tree.fingerprint().equals(delivered);
        if (changed) {
            tree = reader.settle(tree, everRead ? QUIET : Duration.ZERO);
        }
        String run = reader.runId();
        if (tree.values().isEmpty() && runWithKeys != null && !runWithKeys.equals(run)) {
            throw new ConfigException("Redis at " + server + " has come back without any key under " + source.prefix());
        }
        runWithKeys = tree.values().isEmpty() ? null : run;
        everRead = true;
        if (changed && !tree.fingerprint().equals(delivered)) {
            listener.accept(tree.decode());
            delivered = tree.fingerprint();
        }
    }

    /** The next tree is delivered even if it is the same, which is how the end of the failure is known. */
    private void fail(RuntimeException cause, Consumer<Delivery> listener) {
        delivered = Fingerprint.NONE;
        listener.accept(Delivery.failed(SOURCE, String.valueOf(cause.getMessage())));
    }
}
