package dev.gatehouse.gateway.provider;

import java.util.function.Consumer;

/** A source of dynamic configuration. */
public interface Provider extends AutoCloseable {
    /** What follows the {@code @} in the names of its objects. */
    String name();

    /**
     * Delivers the present state, and then each change. Call it once, and not on an event loop. The listener gets one
     * delivery at a time, in order and never on an event loop, so it may block; the first may come before this returns.
     */
    void start(Consumer<Delivery> listener);

    /** Waits for a delivery that is under way. None starts afterwards. */
    @Override
    void close();
}
