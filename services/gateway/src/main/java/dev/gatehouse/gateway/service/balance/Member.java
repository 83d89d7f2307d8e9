package dev.gatehouse.gateway.service.balance;

import dev.gatehouse.gateway.service.health.Health;

/**
 * One of the things that a balancer chooses among.
 *
 * @param name a server's URL or a service's name, exactly as configured, because hashes are taken of it
 * @param weight at least 1
 */
public record Member<T>(String name, int weight, Health health, Load load, T target) {
    /** A member for a strategy that does not look at load. */
    public Member(String name, int weight, Health health, T target) {
        this(name, weight, health, new Load(), target);
    }

    public <U> Member<U> withTarget(U other) {
        return new Member<>(name, weight, health, load, other);
    }
}
