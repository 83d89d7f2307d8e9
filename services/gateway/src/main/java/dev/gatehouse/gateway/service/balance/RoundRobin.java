package dev.gatehouse.gateway.service.balance;

import java.util.List;

/** Members take turns, in exact proportion to their weights. */
public final class RoundRobin implements Strategy {
    private final Turns turns;

    public RoundRobin(Turns turns) {
        this.turns = turns;
    }

    @Override
    public Choice among(List<? extends Member<?>> members) {
        Rotation rotation = new Rotation(members);
        return client -> rotation.memberAt(turns.take());
    }
}
