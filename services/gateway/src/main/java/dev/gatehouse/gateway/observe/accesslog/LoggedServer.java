package dev.gatehouse.gateway.observe.accesslog;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Trail;
import dev.gatehouse.gateway.observe.support.Reported;
import dev.gatehouse.gateway.observe.support.TappedBody;
import dev.gatehouse.gateway.upstream.ServerUrl;
import org.jspecify.annotations.Nullable;

/** Notes on a logged request's trail what one server did with it. */
record LoggedServer(String service, ServerUrl server, HeaderSelection selection, Handler next) implements Handler {
    @Override
    public void handle(Request request, Responder responder) {
        Trail trail = request.exchange().trail();
        if (trail == null || !trail.isLogged()) {
            next.handle(request, responder);
            return;
        }
        Attempt attempt = new Attempt(responder);
        trail.setLastAttempt(attempt);
        next.handle(request, attempt);
    }

    private final class Attempt implements Trail.Attempt, Responder, TappedBody.Listener {
        private final long start = System.nanoTime();
        private final Responder responder;
        private int status;
        private @Nullable Headers headers;
        private @Nullable TappedBody streaming;
        private long bytes;
        private long nanos = -1;

        Attempt(Responder responder) {
            this.responder = responder;
        }

        @Override
        public void respond(Response response) {
            status = Reported.status(response);
            headers = selection.capture(response.headers());
            streaming = TappedBody.tap(response, this);
            responder.respond(response);
        }

        @Override
        public void bodyEnded(long total, @Nullable Headers trailers) {
            bytes = total;
            nanos = System.nanoTime() - start;
        }

        @Override
        public String service() {
            return service;
        }

        @Override
        public String url() {
            return server.text();
        }

        @Override
        public String address() {
            return server.authority();
        }

        @Override
        public int status() {
            return status;
        }

        @Override
        public @Nullable Headers headers() {
            return headers;
        }

        @Override
        public long contentBytes() {
            return Reported.bytes(status, streaming == null ? bytes : streaming.bytes());
        }

        @Override
        public long nanos() {
            return nanos < 0 ? System.nanoTime() - start : nanos;
        }
    }
}
