package dev.gatehouse.gateway.routing;

import dev.gatehouse.common.config.RuleSyntax;
import dev.gatehouse.common.rule.RulePriority;
import dev.gatehouse.common.rule.http.HttpRule;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.Request;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Short ways to write tables and requests. */
final class Routes {
    private Routes() {}

    static Route<String> route(String name, String rule, long priority) {
        return new Route<>(name, HttpRule.parse(rule, RuleSyntax.V3), RulePriority.of(name, rule, priority), name);
    }

    /** Routes named r0, r1 and so on, with their default priorities. */
    static RouteTable<String> table(String... rules) {
        return table(rules.length, i -> rules[i]);
    }

    static RouteTable<String> table(int size, IntFunction<String> rule) {
        return RouteTable.of(
                IntStream.range(0, size)
                        .mapToObj(i -> route("r" + i + "@file", rule.apply(i), 0))
                        .toList(),
                List.of());
    }

    static Request get(String host, String target) {
        InetSocketAddress address = new InetSocketAddress("127.0.0.1", 80);
        Exchange exchange = new Exchange(ImmediateEventExecutor.INSTANCE, ClientConnection.of(address, address, null));
        return new Request(exchange, HttpVersion.HTTP_1_1, "GET", host, target, new Headers());
    }
}
