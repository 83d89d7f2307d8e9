package dev.gatehouse.gateway.state;

import io.netty.util.concurrent.EventExecutorGroup;

/** Retained state that has timers or sockets. Its constructor does no I/O, because {@code check} runs it too. */
public interface Lifecycle {
    /** Called once, when the first configuration that uses this goes live. */
    void start(EventExecutorGroup loops);

    /** Called once, when the live configuration no longer uses this. Requests in flight may still be using it. */
    void stop();
}
