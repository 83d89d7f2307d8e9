package dev.gatehouse.gateway.service.balance;

import dev.gatehouse.gateway.build.BuildContext;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A service's count of the choices it has made. It outlives reloads, so a rotation goes on where it was. */
public final class Turns {
    private final AtomicLong taken = new AtomicLong();

    public static Turns of(BuildContext service) {
        return service.state().retain(Turns.class, List.of(service.kind(), service.name()), Turns::new);
    }

    /** The number of this turn, from 0. */
    public long take() {
        return taken.getAndIncrement();
    }
}
