package dev.gatehouse.gateway.service.balance;

import java.util.List;

/** A way of choosing among members. */
@FunctionalInterface
public interface Strategy {
    /** Chooses among a fixed list of members, on any thread and without waiting for another. */
    @FunctionalInterface
    interface Choice {
        /** The index of the member that takes the next request from this client address. */
        int next(String client);
    }

    /** Prepares the choice among the members that are up, of which there are at least two. */
    Choice among(List<? extends Member<?>> members);
}
