package dev.gatehouse.gateway.runtime;

import dev.gatehouse.common.config.staticconfig.EntryPoint;
import dev.gatehouse.gateway.wire.EventLoops;
import dev.gatehouse.gateway.wire.udp.UdpListener;
import dev.gatehouse.gateway.wire.udp.UdpRoute;
import dev.gatehouse.gateway.wire.udp.UdpSettings;
import java.io.IOException;

/** A UDP entry point with its socket bound. A reload changes where new sessions go, and leaves the open ones. */
final class OpenUdpEntryPoint {
    private static final int MOST_SESSIONS = 16_384;

    private final EntryPoint.LifeCycle lifeCycle;
    private final UdpListener listener;
    private volatile UdpRoute current = UdpRoute.NOWHERE;

    OpenUdpEntryPoint(String name, EntryPoint options, EventLoops loops) throws IOException {
        this.lifeCycle = options.transport().lifeCycle();
        try {
            UdpSettings settings = new UdpSettings(
                    OpenEntryPoint.socketAddress(options),
                    options.reusePort(),
                    options.udp().timeout(),
                    MOST_SESSIONS);
            this.listener = UdpListener.bind(loops, settings, client -> current.serverFor(client));
        } catch (IOException e) {
            throw new IOException(
                    "entry point " + name + " cannot listen on " + options.address() + ": " + e.getMessage(), e);
        }
    }

    UdpListener listener() {
        return listener;
    }

    void switchTo(UdpRoute route) {
        current = route;
    }

    /** Blocks. */
    void drain() {
        OpenEntryPoint.goOnAccepting(lifeCycle);
        listener.drain(lifeCycle.graceTimeOut());
    }
}
