package dev.gatehouse.gateway.wire.http1;

import dev.gatehouse.gateway.wire.Channels;
import io.netty.channel.Channel;

/** A connection that has stopped being HTTP. Each direction ends by itself, and the connection once both have. */
public final class Tunnel {
    private final Channel channel;
    private final Runnable onFinished;
    private boolean inputEnded;
    private boolean outputEnded;

    public Tunnel(Channel channel, Runnable onFinished) {
        this.channel = channel;
        this.onFinished = onFinished;
    }

    public boolean isHalfClosed() {
        return inputEnded || outputEnded;
    }

    public void inputEnded() {
        inputEnded = true;
        closeIfFinished();
    }

    public void endOutput() {
        Channels.afterWrites(
                channel,
                () -> Channels.shutdownOutput(channel, () -> {
                    outputEnded = true;
                    closeIfFinished();
                }));
    }

    private void closeIfFinished() {
        if (inputEnded && outputEnded) {
            onFinished.run();
            Channels.close(channel);
        }
    }
}
