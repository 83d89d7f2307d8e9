package dev.gatehouse.state.redis;

import io.vertx.core.Vertx;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** At most one live connection to each server, opened by the first command that needs it. */
final class Connections {
    private final Vertx vertx;
    private final RedisSettings settings;
    private final Map<Endpoint, Connection> open = new HashMap<>();
    private boolean closed;

    Connections(Vertx vertx, RedisSettings settings) {
        this.vertx = vertx;
        this.settings = settings;
    }

    CompletableFuture<Reply> send(Endpoint server, List<String> command) {
        return use(server, connection -> connection.send(command));
    }

    CompletableFuture<Reply> use(Endpoint server, Function<Connection, CompletableFuture<Reply>> action) {
        Connection connection = to(server);
        return connection == null
                ? CompletableFuture.failedFuture(new RedisFailure("Redis at " + server + ": the client is closed"))
                : action.apply(connection);
    }

    void close() {
        List<Connection> all;
        synchronized (this) {
            closed = true;
            all = List.copyOf(open.values());
        }
        all.forEach(Connection::close);
    }

    private synchronized @Nullable Connection to(Endpoint server) {
        if (closed) {
            return null;
        }
        Connection connection = open.get(server);
        if (connection == null || connection.hasEnded()) {
            open.values().removeIf(Connection::hasEnded);
            connection = new Connection(vertx, server, settings, message -> {});
            open.put(server, connection);
        }
        return connection;
    }
}
