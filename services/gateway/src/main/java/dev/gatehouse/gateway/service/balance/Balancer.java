package dev.gatehouse.gateway.service.balance;

import dev.gatehouse.gateway.service.health.Health;
import dev.gatehouse.gateway.service.health.HealthChanges;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses among the members that are up. It is itself up while any of them is. Shared by all event loops. */
public final class Balancer<T> implements Health {
    private static final Strategy.Choice ONLY = client -> 0;

    private record View<T>(long changes, List<Member<T>> up, Strategy.Choice choice) {}

    private final List<Member<T>> members;
    private final Strategy strategy;
    private final HealthChanges changes;
    private volatile View<T> view = new View<>(-1, List.of(), ONLY);

    public Balancer(List<Member<T>> members, Strategy strategy, HealthChanges changes) {
        this.members = List.copyOf(members);
        this.strategy = strategy;
        this.changes = changes;
    }

    /** The target for a request from this client address; null if no member is up. */
    public @Nullable T next(String client) {
        View<T> now = current();
        return now.up.isEmpty() ? null : now.up.get(now.choice.next(client)).target();
    }

    @Override
    public boolean isUp() {
        return !current().up.isEmpty();
    }

    private View<T> current() {
        View<T> known = view;
        long count = changes.count();
        return known.changes == count ? known : refresh(known, count);
    }

    /** Threads may race here. A view that loses is marked with an older count, and so is replaced on its first use. */
    private View<T> refresh(View<T> known, long count) {
        List<Member<T>> up = new ArrayList<>(members.size());
        for (Member<T> member : members) {
            if (member.health().isUp()) {
                up.add(member);
            }
        }
        Strategy.Choice choice = up.size() < 2 ? ONLY : up.equals(known.up) ? known.choice : strategy.among(up);
        View<T> fresh = new View<>(count, up, choice);
        view = fresh;
        return fresh;
    }
}
