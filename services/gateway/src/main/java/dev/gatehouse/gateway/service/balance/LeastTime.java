package dev.gatehouse.gateway.service.balance;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Takes the member that should answer soonest, by its average time, its requests in flight and its weight. */
public final class LeastTime implements Strategy {
    /** What a failure counts as at least, and what is assumed of a busy member that has yet to answer. */
    public static final long SLOW_MILLIS = 1000;

    /** A member that gets no requests cannot show that it has recovered, so one turn in this many is a trial. */
    static final int TRIAL_EVERY = 100;

    private final Turns turns;
    private final Supplier<Random> randomness;

    /** The supplier is asked on the thread that chooses. */
    public LeastTime(Turns turns, Supplier<Random> randomness) {
        this.turns = turns;
        this.randomness = randomness;
    }

    @Override
    public Choice among(List<? extends Member<?>> members) {
        Rotation rotation = new Rotation(members);
        return client -> choose(members, rotation);
    }

    private int choose(List<? extends Member<?>> members, Rotation rotation) {
        long turn = turns.take();
        int best = 0;
        int tied = 0;
        long tiedWeight = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < members.size(); i++) {
            Member<?> member = members.get(i);
            double score = score(member);
            if (score < lowest) {
                lowest = score;
                best = i;
                tied = 1;
                tiedWeight = member.weight();
            } else if (score == lowest) {
                tied++;
                tiedWeight += member.weight();
                best = randomness.get().nextLong(tiedWeight) < member.weight() ? i : best;
            }
        }
        if (tied == members.size()) {
            return rotation.memberAt(turn);
        }
        if (turn % TRIAL_EVERY == TRIAL_EVERY - 1) {
            best = (int) (turn / TRIAL_EVERY % members.size());
            members.get(best).load().beginTrial();
        }
        return best;
    }

    private static double score(Member<?> member) {
        int inFlight = member.load().inFlight();
        double average = member.load().averageMillis();
        double expected = Double.isNaN(average) ? (double) SLOW_MILLIS * inFlight : average * (1 + inFlight);
        return expected / member.weight();
    }
}
