package dev.gatehouse.merge.source;

import dev.gatehouse.common.process.OneLine;
import dev.gatehouse.merge.document.Conflict;
import dev.gatehouse.merge.document.Merge;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** All sources, and their merge. Any thread may call it; its state changes on one event loop. */
public final class Sources {
    private static final Logger LOG = Logger.getLogger(Sources.class);
    private static final long RETRY_MILLIS = 1000;
    private static final int MOST_CONFLICTS_LOGGED = 20;

    private final Context context;
    private final List<Source> sources = new ArrayList<>();
    private final boolean allowPartial;
    private List<String> mergedDigests = List.of();
    private @Nullable Future<Merged> merging;
    private Set<Conflict> knownConflicts = Set.of();
    private volatile @Nullable Merged latest;

    public Sources(Vertx vertx, List<Endpoint> endpoints, Connector connector, boolean allowPartial) {
        this.context = vertx.getOrCreateContext();
        this.allowPartial = allowPartial;
        for (Endpoint endpoint : endpoints) {
            String name =
                    switch (sources.size()) {
                        case 0 -> "primary";
                        case 1 -> "secondary";
                        default -> "source-" + (sources.size() + 1);
                    };
            sources.add(new Source(name, endpoint, connector, context));
        }
    }

    /** Fetches until there is something to serve. Behind a readiness probe, no request would come to cause that. */
    public void warmUp() {
        refresh().onSuccess(snapshot -> {
            if (snapshot.merged() == null) {
                context.owner().setTimer(RETRY_MILLIS, id -> warmUp());
            }
        });
    }

    /** Fetches every source at once, and merges what is then known. */
    public Future<Snapshot> refresh() {
        Promise<Snapshot> result = Promise.promise();
        context.runOnContext(
                ignored -> Future.join(sources.stream().map(Source::refresh).toList())
                        .compose(fetched -> snapshot(states()))
                        .onComplete(result));
        return result.future();
    }

    /** Makes sure that every later {@link #refresh} sees what the secondary has just been sent. */
    public void noteWrite() {
        context.runOnContext(ignored -> sources.get(1).noteWrite());
    }

    public List<SourceState> states() {
        return sources.stream().map(Source::state).toList();
    }

    /** The newest merge, without fetching. */
    public @Nullable Merged latest() {
        return latest;
    }

    private Future<Snapshot> snapshot(List<SourceState> states) {
        List<Merge.Layer> layers = new ArrayList<>();
        List<String> digests = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (SourceState state : states) {
            SourceState.Good good = state.lastGood();
            if (good == null) {
                missing.add(state.name() + " (" + state.error() + ")");
            } else {
                layers.add(new Merge.Layer(state.name(), good.document()));
                digests.add(state.name() + good.digest());
            }
        }
        if (layers.isEmpty() || (!missing.isEmpty() && !allowPartial)) {
            return Future.succeededFuture(
                    new Snapshot(states, null, "no document yet from " + String.join(", ", missing)));
        }
        if (merging == null || !digests.equals(mergedDigests)) {
            mergedDigests = digests;
            merging = context.executeBlocking(() -> Merged.of(layers), true)
                    .andThen(ended -> latest = ended.result())
                    .onSuccess(this::logNewConflicts)
                    .onFailure(failure -> LOG.errorf("Cannot merge: %s", SourceException.describe(failure)));
        }
        return merging.map(merged -> new Snapshot(states, merged, null))
                .otherwise(failure -> new Snapshot(states, null, SourceException.describe(failure)));
    }

    private void logNewConflicts(Merged merged) {
        List<Conflict> added = merged.conflicts().stream()
                .filter(conflict -> !knownConflicts.contains(conflict))
                .toList();
        knownConflicts = new HashSet<>(merged.conflicts());
        added.stream()
                .limit(MOST_CONFLICTS_LOGGED)
                .forEach(each -> LOG.warnf("Conflict at %s: %s", OneLine.of(each.path()), each.effect()));
        if (added.size() > MOST_CONFLICTS_LOGGED) {
            LOG.warnf("There are %d conflicts in all; see /status", merged.conflictCount());
        }
    }
}
