package dev.gatehouse.gateway.wire.tcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatehouse.gateway.http.UpstreamFailure;
import dev.gatehouse.gateway.service.health.Probe;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Deadline;
import dev.gatehouse.gateway.wire.client.Dial;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The health check of a TCP server. */
public final class TcpProbe implements Probe {
    private final TcpServer server;
    private final byte[] sent;
    private final byte[] expected;

    public TcpProbe(TcpServer server, String send, String expect) {
        this.server = server;
        this.sent = send.getBytes(UTF_8);
        this.expected = expect.getBytes(UTF_8);
    }

    @Override
    public Runnable attempt(EventExecutor loop, Duration timeout, Verdict verdict) {
        Attempt attempt = new Attempt((EventLoop) loop, verdict);
        attempt.deadline.set(timeout.toNanos());
        attempt.dial.start();
        return attempt::end;
    }

    private final class Attempt implements Dial.Outcome {
        private final Verdict verdict;
        private final Deadline deadline;
        private final Dial dial;
        private @Nullable Channel channel;
        private boolean over;

        Attempt(EventLoop loop, Verdict verdict) {
            this.verdict = verdict;
            this.deadline = new Deadline(loop, () -> reach("no answer within the timeout"));
            this.dial = server.dial(loop, null, this);
        }

        @Override
        public void connected(Channel connected, boolean http2) {
            channel = connected;
            Expectation.begin(connected, sent, expected, false, this::reach);
        }

        @Override
        public void failed(UpstreamFailure failure) {
            reach(failure.detail());
        }

        private void reach(@Nullable String fault) {
            if (!over) {
                end();
                verdict.reached(fault);
            }
        }

        private void end() {
            over = true;
            deadline.release();
            dial.cancel();
            if (channel != null) {
                Channels.close(channel);
            }
        }
    }
}
