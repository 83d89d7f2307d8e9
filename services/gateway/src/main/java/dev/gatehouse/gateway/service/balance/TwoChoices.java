package dev.gatehouse.gateway.service.balance;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Draws two members, and takes the one with fewer requests in flight. Weights play no part. */
public final class TwoChoices implements Strategy {
    private final Supplier<Random> randomness;

    /** The supplier is asked on the thread that chooses. */
    public TwoChoices(Supplier<Random> randomness) {
        this.randomness = randomness;
    }

    @Override
    public Choice among(List<? extends Member<?>> members) {
        Load[] loads = members.stream().map(Member::load).toArray(Load[]::new);
        return client -> {
            Random random = randomness.get();
            int first = random.nextInt(loads.length);
            int second = (first + 1 + random.nextInt(loads.length - 1)) % loads.length;
            return loads[second].inFlight() < loads[first].inFlight() ? second : first;
        };
    }
}
