package dev.gatehouse.gateway.tcp;

import dev.gatehouse.common.rule.tcp.TcpRule;
import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.connection.Destination;
import dev.gatehouse.gateway.http.ClientConnection;
import org.jspecify.annotations.Nullable;

/** A TCP router on one entry point, under its full name. */
public record TcpRoute(String name, TcpRule rule, long priority, boolean catchAll, Target target) {
    /** What becomes of a connection that the rule has matched. */
    @FunctionalInterface
    public interface Target {
        Destination of(ClientConnection connection, @Nullable ClientHello hello);
    }

    public TcpRoute(String name, TcpRule rule, long priority, Target target) {
        this(name, rule, priority, rule.isCatchAll(), target);
    }

    String provider() {
        return name.substring(name.lastIndexOf('@') + 1);
    }
}
