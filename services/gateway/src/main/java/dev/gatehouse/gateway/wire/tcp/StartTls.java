package dev.gatehouse.gateway.wire.tcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gatehouse.gateway.service.health.Probe;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.Deadline;
import io.netty.channel.Channel;
import java.time.Duration;

/** The exchange by which a Postgres client and server agree on TLS. One char is one byte. */
public final class StartTls {
    /** The SSLRequest message: its length, 8, and the code 80877103. */
    public static final String REQUEST = "\0\0\0\b\4\322\26/";

    public static final String GO_AHEAD = "S";

    /** How long the other side may take over its next step. */
    public static final Duration TIMEOUT = Duration.ofSeconds(10);

    private StartTls() {}

    /** Asks a server. Bytes that come with its answer would pass for part of the TLS session, so they are a fault. */
    static void ask(Channel server, Probe.Verdict verdict) {
        Deadline deadline = new Deadline(server.eventLoop(), () -> Channels.closeAtOnce(server));
        deadline.set(TIMEOUT.toNanos());
        Expectation.begin(server, REQUEST.getBytes(ISO_8859_1), GO_AHEAD.getBytes(ISO_8859_1), true, fault -> {
            deadline.release();
            verdict.reached(fault);
        });
    }
}
