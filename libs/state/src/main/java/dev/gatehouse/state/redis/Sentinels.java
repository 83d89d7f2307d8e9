package dev.gatehouse.state.redis;

import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Asks the Sentinels which server to use. */
final class Sentinels {
    private final Deployment.Sentinel sentinel;
    private final Informants informants;
    private final Connections toSentinels;
    private final Connections toServers;
    private volatile @Nullable Endpoint chosen;

    Sentinels(Vertx vertx, RedisSettings settings, Deployment.Sentinel sentinel, Connections toServers) {
        this.sentinel = sentinel;
        this.informants = new Informants(settings.endpoints());
        this.toServers = toServers;
        this.toSentinels = new Connections(
                vertx,
                new RedisSettings(
                        sentinel, settings.endpoints(), sentinel.login(), 0, settings.tls(), settings.timeout()));
    }

    CompletableFuture<Layout> discover() {
        return informants
                .ask(asked -> master(asked)
                        .thenCompose(master -> sentinel.target() == Deployment.Target.MASTER
                                ? confirmed(master)
                                : reader(asked, master)))
                .thenApply(server -> {
                    chosen = server;
                    return Layout.single(server);
                });
    }

    void close() {
        toSentinels.close();
    }

    private CompletableFuture<Endpoint> master(Endpoint asked) {
        return toSentinels
                .send(asked, List.of("SENTINEL", "get-master-addr-by-name", sentinel.masterName()))
                .thenApply(reply -> {
                    if (reply.isNil()) {
                        throw new RedisFailure(
                                "the Sentinel at " + asked + " knows no master named " + sentinel.masterName());
                    }
                    return new Endpoint(reply.get(0).text(), (int) reply.get(1).number());
                });
    }

    /** A Sentinel that missed a failover names a server that is now a replica; the next one is asked then. */
    private CompletableFuture<Endpoint> confirmed(Endpoint master) {
        return toServers.send(master, List.of("ROLE")).handle((role, failure) -> {
            if (failure != null && !RedisFailure.of(failure).is("NOPERM")) {
                throw RedisFailure.of(failure);
            }
            if (failure == null && !role.get(0).text().equals("master")) {
                throw new RedisFailure("Redis at " + master + ": Sentinel names it as the master, but it is a replica");
            }
            return master;
        });
    }

    private CompletableFuture<Endpoint> reader(Endpoint asked, Endpoint master) {
        return toSentinels
                .send(asked, List.of("SENTINEL", "replicas", sentinel.masterName()))
                .thenCompose(reply -> {
                    List<Endpoint> candidates = replicas(reply, false);
                    if (candidates.isEmpty() && sentinel.useDisconnectedReplicas()) {
                        candidates = replicas(reply, true);
                    }
                    if (candidates.isEmpty() || sentinel.target() != Deployment.Target.REPLICA) {
                        candidates.add(master);
                    }
                    return choose(candidates);
                });
    }

    /** The choice stays while it works, because replicas lag by different amounts. */
    private CompletableFuture<Endpoint> choose(List<Endpoint> candidates) {
        Endpoint kept = chosen;
        if (kept != null && candidates.contains(kept)) {
            return ping(kept).exceptionallyCompose(failure -> chooseAnew(candidates));
        }
        return chooseAnew(candidates);
    }

    private CompletableFuture<Endpoint> chooseAnew(List<Endpoint> candidates) {
        if (sentinel.target() != Deployment.Target.NEAREST) {
            Collections.shuffle(candidates, ThreadLocalRandom.current());
            return new Informants(candidates).ask(this::ping);
        }
        CompletableFuture<Endpoint> first = new CompletableFuture<>();
        CompletableFuture<?>[] race = candidates.stream()
                .map(server -> ping(server).thenAccept(first::complete))
                .toArray(CompletableFuture<?>[]::new);
        return first.applyToEither(
                CompletableFuture.allOf(race)
                        .handle((all, failure) -> failure != null && first.completeExceptionally(failure))
                        .thenCompose(none -> first),
                server -> server);
    }

    private CompletableFuture<Endpoint> ping(Endpoint server) {
        return toServers.send(server, List.of("PING")).thenApply(pong -> server);
    }

    private static List<Endpoint> replicas(Reply reply, boolean disconnectedToo) {
        List<Endpoint> usable = new ArrayList<>();
        for (Reply replica : reply.items()) {
            String flags = field(replica, "flags");
            boolean connected = !flags.contains("disconnected")
                    && field(replica, "master-link-status").equals("ok");
            if (!flags.contains("_down") && (connected || disconnectedToo)) {
                usable.add(new Endpoint(field(replica, "ip"), Integer.parseInt(field(replica, "port"))));
            }
        }
        return usable;
    }

    private static String field(Reply pairs, String name) {
        List<Reply> items = pairs.items();
        for (int i = 0; i + 1 < items.size(); i += 2) {
            if (items.get(i).text().equals(name)) {
                return items.get(i + 1).text();
            }
        }
        return "";
    }
}
