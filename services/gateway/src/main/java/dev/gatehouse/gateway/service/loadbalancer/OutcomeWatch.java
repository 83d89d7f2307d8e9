package dev.gatehouse.gateway.service.loadbalancer;

import dev.gatehouse.gateway.http.BodyTap;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.UpstreamFailure;
import dev.gatehouse.gateway.service.balance.LeastTime;
import dev.gatehouse.gateway.service.balance.Load;
import dev.gatehouse.gateway.service.health.PassiveCheck;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tells a passive check and the least-time strategy how a server's requests end. What the client did wrong is not held
 * against the server, or any client could take servers out by leaving early or sending a broken body.
 */
final class OutcomeWatch implements Handler {
    private final Handler server;
    private final @Nullable Load times;
    private final @Nullable PassiveCheck passive;

    OutcomeWatch(Handler server, @Nullable Load times, @Nullable PassiveCheck passive) {
        this.server = server;
        this.times = times;
        this.passive = passive;
    }

    @Override
    public void handle(Request request, Responder responder) {
        Attempt attempt = new Attempt(request.exchange(), responder);
        if (request.body().content() == null) {
            request.setBody(new BodyTap(request.body(), attempt));
        }
        server.handle(request, attempt);
    }

    private final class Attempt implements Responder, BodyTap.Observer {
        private final long began = System.nanoTime();
        private final Exchange exchange;
        private final Responder responder;
        private boolean bodyFailed;

        Attempt(Exchange exchange, Responder responder) {
            this.exchange = exchange;
            this.responder = responder;
        }

        @Override
        public void failed() {
            bodyFailed = true;
        }

        @Override
        public void respond(Response response) {
            UpstreamFailure failure = response.failure();
            if (failure == null || !(bodyFailed || failure.kind() == UpstreamFailure.Kind.CLIENT_GONE)) {
                judge(response);
            }
            responder.respond(response);
        }

        private void judge(Response response) {
            long now = System.nanoTime();
            if (times != null) {
                long millis = TimeUnit.NANOSECONDS.toMillis(now - began);
                times.answeredIn(response.failure() == null ? millis : Math.max(millis, LeastTime.SLOW_MILLIS));
            }
            if (passive != null && response.status() >= 500) {
                passive.failed(now, exchange.loop());
            } else if (passive != null) {
                passive.succeeded();
            }
        }
    }
}
