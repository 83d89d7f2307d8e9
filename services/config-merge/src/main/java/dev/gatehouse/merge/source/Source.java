package dev.gatehouse.merge.source;

import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.process.OneLine;
import dev.gatehouse.merge.document.Documents;
import dev.gatehouse.merge.source.SourceState.Good;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.time.Instant;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One source, with at most one fetch under way. All but {@link #state} must be called on its context. */
final class Source {
    private static final Logger LOG = Logger.getLogger(Source.class);
    private static final int LONGEST_ERROR = 300;

    private final Endpoint endpoint;
    private final Connector connector;
    private final Context context;
    private volatile SourceState state;
    private @Nullable Promise<Void> running;
    private @Nullable Promise<Void> next;
    private boolean writtenSinceStart;

    Source(String name, Endpoint endpoint, Connector connector, Context context) {
        this.endpoint = endpoint;
        this.connector = connector;
        this.context = context;
        state = new SourceState(name, endpoint.toString(), null, null, 0, 0, 0);
    }

    SourceState state() {
        return state;
    }

    /** Succeeds once a fetch has ended, however it ended. */
    Future<Void> refresh() {
        if (running == null) {
            return start(Promise.promise());
        }
        if (!writtenSinceStart) {
            return running.future();
        }
        if (next == null) {
            next = Promise.promise();
        }
        return next.future();
    }

    /** The fetch under way may have missed a write, so later callers wait for the next one. */
    void noteWrite() {
        writtenSinceStart = true;
    }

    private Future<Void> start(Promise<Void> fetch) {
        running = fetch;
        writtenSinceStart = false;
        Good known = state.lastGood();
        Download.from(endpoint, connector)
                .compose(download -> context.executeBlocking(() -> read(download, known), false))
                .onSuccess(this::succeeded)
                .onFailure(this::failed)
                .onComplete(ended -> {
                    Promise<Void> waiting = next;
                    running = null;
                    next = null;
                    if (waiting != null) {
                        start(waiting);
                    }
                    fetch.complete();
                });
        return fetch.future();
    }

    private static Good read(Download download, @Nullable Good known) {
        byte[] body = download.body().getBytes();
        String digest = Digest.of(body);
        Mapping document = known != null && known.digest().equals(digest)
                ? known.document()
                : Documents.read(body, download.declaredYaml());
        return new Good(document, digest, Instant.now());
    }

    private void succeeded(Good good) {
        if (state.error() != null) {
            LOG.infof("Source %s (%s) answers", state.name(), state.origin());
        }
        state = state.after(good);
    }

    private void failed(Throwable failure) {
        String described = SourceException.describe(failure);
        String cause = OneLine.of(described.substring(0, Math.min(described.length(), LONGEST_ERROR)));
        if (!cause.equals(state.error())) {
            LOG.warnf(
                    "Source %s (%s) fails: %s. %s",
                    state.name(),
                    state.origin(),
                    cause,
                    state.lastGood() == null ? "It has given no document yet" : "Its last good document stays in use");
        }
        state = state.afterFailure(cause);
    }
}
