package dev.gatehouse.gateway.service.failover;

import dev.gatehouse.common.config.dynamic.Service;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyBuffer;
import dev.gatehouse.gateway.http.BufferBudget;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.ReadAhead;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.StatusRanges;

/** Holds a request, so that it can go to the fallback if the main service answers with one of the listed statuses. */
final class ReplayOnError implements Handler {
    private static final int USUAL_LONGEST_BODY = 4 << 20;
    private static final int ALL_BODIES = 64 << 20;

    private final Handler main;
    private final Handler fallback;
    private final StatusRanges errors;
    private final boolean refusesLonger;
    private final long longestBody;
    private final BufferBudget budget;

    ReplayOnError(Handler main, Handler fallback, Service.FailoverErrors options, BuildContext service) {
        this.main = main;
        this.fallback = fallback;
        this.errors = new StatusRanges(options.status(), service.locate("failover.errors.status"));
        this.refusesLonger = options.maxRequestBodyBytes() >= 0;
        this.longestBody = refusesLonger ? options.maxRequestBodyBytes() : USUAL_LONGEST_BODY;
        this.budget = service.state().retain(BufferBudget.class, "failover", () -> new BufferBudget(ALL_BODIES));
    }

    @Override
    public void handle(Request request, Responder responder) {
        if (request.body().equals(Body.empty())) {
            tryBoth(request, responder);
            return;
        }
        BodyBuffer buffer = new BodyBuffer(longestBody, budget);
        request.exchange().onComplete(buffer::release);
        ReadAhead.read(request.body(), buffer, result -> proceed(result, request, responder));
    }

    private void proceed(ReadAhead.Result result, Request request, Responder responder) {
        if (result instanceof ReadAhead.Whole whole) {
            request.setBody(whole.body());
            tryBoth(request, responder);
        } else if (!(result instanceof ReadAhead.Partial partial)) {
            responder.respond(ReadAhead.answerToBroken(request.exchange()));
        } else if (partial.overLimit() && refusesLonger) {
            responder.respond(Response.error(413, "Request body too large"));
        } else {
            request.setBody(partial.body());
            main.handle(request, responder);
        }
    }

    private void tryBoth(Request request, Responder responder) {
        main.handle(request.copy(), response -> {
            if (errors.contains(response.status()) && !request.exchange().isCancelled()) {
                response.body().discard();
                fallback.handle(request, responder);
            } else {
                responder.respond(response);
            }
        });
    }
}
