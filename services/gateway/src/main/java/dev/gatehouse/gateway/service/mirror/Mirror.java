package dev.gatehouse.gateway.service.mirror;

import dev.gatehouse.common.config.dynamic.Service;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.OwnExchange;
import dev.gatehouse.gateway.http.Request;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.logging.Logger;

/** One service that gets copies. However slow it is, it ties up a bounded number of them for a bounded time. */
final class Mirror {
    static final int MOST_IN_FLIGHT = 1024;

    private static final Logger LOG = Logger.getLogger(Mirror.class);
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    private record Key(String service, String mirror) {}

    private final String name;
    private final Handler handler;
    private final int percent;
    private final AtomicInteger inFlight;

    Mirror(Service.Mirror options, Handler handler, BuildContext service) {
        this.name = service.qualify(options.name());
        this.handler = handler;
        this.percent = options.percent();
        this.inFlight = service.state().retain(AtomicInteger.class, new Key(service.name(), name), AtomicInteger::new);
    }

    /** Whether this turn is among its share: that is when the share so far, rounded up, grows. */
    boolean takes(long turn) {
        int before = (int) (turn % 100) * percent;
        return (before + percent + 99) / 100 > (before + 99) / 100;
    }

    /** Sends a copy, unless too many are under way, and drops the answer. Either way it runs {@code done} once. */
    void send(Request original, Runnable done) {
        if (inFlight.incrementAndGet() > MOST_IN_FLIGHT) {
            inFlight.decrementAndGet();
            LOG.debugf("A request is not mirrored to %s, which has too many in flight", name);
            done.run();
            return;
        }
        OwnExchange exchange =
                new OwnExchange(original.exchange().loop(), original.exchange().connection(), TIME_LIMIT);
        exchange.onComplete(inFlight::decrementAndGet);
        exchange.onComplete(done);
        exchange.send(handler, original.copyFor(exchange), response -> {
            if (response.tunnel() == null) {
                exchange.finish(response.body());
            } else {
                response.body().discard();
                exchange.complete();
            }
        });
    }
}
