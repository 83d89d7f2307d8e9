package dev.gatehouse.common.rule.tcp;

import dev.gatehouse.common.rule.Call;
import java.util.function.Predicate;

/** One compiled test of a connection, and the call that it was made from. */
public record TcpMatcher(Call call, Predicate<TcpInput> condition) implements Predicate<TcpInput> {
    @Override
    public boolean test(TcpInput connection) {
        return condition.test(connection);
    }
}
