package dev.gatehouse.gateway.runtime;

import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Statuses;
import java.util.function.BooleanSupplier;

/** {@code ping@internal}: 200 until the gateway begins to shut down. */
record Ping(int terminatingStatus, BooleanSupplier terminating) implements Handler {
    @Override
    public void handle(Request request, Responder responder) {
        int status = terminating.getAsBoolean() ? terminatingStatus : 200;
        responder.respond(Response.bare(status, Statuses.reason(status)));
    }
}
