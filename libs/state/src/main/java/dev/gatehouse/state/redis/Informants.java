package dev.gatehouse.state.redis;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;

/** Servers that can all answer the same question. They are asked in turn, first the one that answered last. */
final class Informants {
    private static final int MAX_KNOWN = 64;

    private final List<Endpoint> configured;
    private volatile List<Endpoint> order;

    Informants(List<Endpoint> configured) {
        this.configured = configured;
        this.order = configured;
    }

    /** Replaces the servers that were learnt before. The configured ones are never forgotten. */
    void learn(List<Endpoint> others) {
        order = Stream.of(
                        order.subList(0, 1),
                        configured,
                        others.stream().limit(MAX_KNOWN).toList())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The first answer, or the last failure. */
    <T> CompletableFuture<T> ask(Function<Endpoint, CompletableFuture<T>> question) {
        CompletableFuture<T> answer = CompletableFuture.failedFuture(new RedisFailure("no server to ask"));
        for (Endpoint server : order) {
            answer = answer.exceptionallyCompose(failure -> question.apply(server)
                    .thenApply(value -> {
                        order = Stream.concat(Stream.of(server), order.stream())
                                .distinct()
                                .toList();
                        return value;
                    }));
        }
        return answer;
    }
}
