package dev.gatehouse.gateway.observe.metrics;

import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.observe.support.Reported;
import dev.gatehouse.gateway.observe.support.TappedBody;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts each request of one route, when the client has had all of its response, for its entry point and router. */
final class MeteredRoute implements Handler {
    private final Meter[] meters;
    private final Handler next;

    MeteredRoute(List<Meter> meters, Handler next) {
        this.meters = meters.toArray(Meter[]::new);
        this.next = next;
    }

    @Override
    public void handle(Request request, Responder responder) {
        for (Meter meter : meters) {
            meter.countTls(request);
        }
        Visit visit = new Visit(request, responder);
        request.exchange().onComplete(visit);
        next.handle(request, visit);
    }

    private final class Visit implements Responder, TappedBody.Listener, Runnable {
        private final long start = System.nanoTime();
        private final Request request;
        private final Responder responder;
        private final int kind;
        private int status = Reported.CRASHED;
        private int code = Reported.CRASHED;

        Visit(Request request, Responder responder) {
            this.request = request;
            this.responder = responder;
            this.kind = RequestKind.of(request);
        }

        @Override
        public void respond(Response response) {
            status = Reported.status(response);
            code = status;
            if (RequestKind.isGrpc(kind)) {
                code = RequestKind.grpcCode(response.headers());
                TappedBody.tap(response, this);
            }
            responder.respond(response);
        }

        @Override
        public void bodyEnded(long bytes, @Nullable Headers trailers) {
            code = RequestKind.grpcCode(trailers, code);
        }

        @Override
        public void run() {
            long nanos = System.nanoTime() - start;
            Exchange exchange = request.exchange();
            long sent = Reported.bytes(status, exchange.responseBytes());
            for (Meter meter : meters) {
                meter.count(RequestKind.withCode(kind, code), request, nanos, exchange.requestBytes(), sent);
            }
        }
    }
}
