package dev.gatehouse.gateway.service.health;

/** Whether a server or a service can take requests. Safe to ask on any thread. */
@FunctionalInterface
public interface Health {
    /** The health of what nothing checks. */
    Health ASSUMED = () -> true;

    boolean isUp();
}
