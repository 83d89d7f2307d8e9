package dev.gatehouse.gateway.wire;

import io.netty.channel.ChannelOutboundInvoker;
import io.netty.util.concurrent.EventExecutor;

/** Flushes once the loop has dealt with the sockets that are ready, so that small writes share one system call. */
public final class Flusher implements Runnable {
    private final ChannelOutboundInvoker channel;
    private final EventExecutor loop;
    private boolean scheduled;

    public Flusher(ChannelOutboundInvoker channel, EventExecutor loop) {
        this.channel = channel;
        this.loop = loop;
    }

    public void flushSoon() {
        if (!scheduled) {
            scheduled = true;
            loop.execute(this);
        }
    }

    @Override
    public void run() {
        scheduled = false;
        channel.flush();
    }
}
