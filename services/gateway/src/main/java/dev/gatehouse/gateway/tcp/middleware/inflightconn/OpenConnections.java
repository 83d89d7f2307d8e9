package dev.gatehouse.gateway.tcp.middleware.inflightconn;

import java.util.HashMap;
import java.util.Map;

/** Counts open connections by client. It holds only clients that have one, so the open sockets bound it. */
final class OpenConnections {
    private final Map<String, Integer> counts = new HashMap<>();

    /** Counts one more, unless the client is at the limit. */
    synchronized boolean enter(String client, long limit) {
        int open = counts.getOrDefault(client, 0);
        if (open >= limit) {
            return false;
        }
        counts.put(client, open + 1);
        return true;
    }

    synchronized void leave(String client) {
        counts.computeIfPresent(client, (unused, open) -> open == 1 ? null : open - 1);
    }
}
