package dev.gatehouse.state.redis;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A connection of its own on which a server publishes. It is not replaced when it ends, and messages are then lost. */
public final class Subscription implements AutoCloseable {
    private final Connection connection;
    private CompletableFuture<Reply> lastCommand;

    Subscription(Connection connection, String pattern) {
        this.connection = connection;
        this.lastCommand = connection.send(List.of("PSUBSCRIBE", pattern));
    }

    /** Whether it is not known to have ended. Each call sends a ping, so that a later one notices a silent end. */
    public synchronized boolean check() {
        if (lastCommand.isDone() && !connection.hasEnded()) {
            lastCommand = connection.send(List.of("PING"));
        }
        return !connection.hasEnded();
    }

    @Override
    public void close() {
        connection.close();
    }
}
