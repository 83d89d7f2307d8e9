package dev.gatehouse.gateway.service.probe;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.OwnExchange;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.UpstreamFailure;
import dev.gatehouse.gateway.service.health.Probe;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One attempt of a probe: its exchange, and the one verdict that it owes however that ends. */
final class ProbeRun {
    private final OwnExchange exchange;
    private final Probe.Verdict verdict;
    private boolean decided;

    ProbeRun(EventExecutor loop, Duration timeout, Probe.Verdict verdict) {
        InetSocketAddress self = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        this.exchange = new OwnExchange(loop, ClientConnection.of(self, self, null), timeout);
        this.verdict = verdict;
        exchange.onCancel(() -> decide("its health check got no answer within " + timeout.toMillis() + " ms"));
    }

    Request request(String method, String host, String target, Headers headers) {
        return new Request(exchange, HttpVersion.HTTP_1_1, method, host, target, headers);
    }

    /** Sends the request. The responder hears only of a response that came from the server. */
    void send(Handler pool, Request request, Responder responder) {
        exchange.send(pool, request, response -> {
            UpstreamFailure failure = response.failure();
            if (failure == null) {
                responder.respond(response);
            } else {
                finish("its health check failed: " + failure.detail(), response.body());
            }
        });
    }

    /** Gives the verdict, and disposes of what is left of the last response. */
    void finish(@Nullable String fault, Body rest) {
        decide(fault);
        exchange.finish(rest);
    }

    void abort() {
        exchange.abort();
    }

    private void decide(@Nullable String fault) {
        if (!decided) {
            decided = true;
            verdict.reached(fault);
        }
    }
}
