package dev.gatehouse.gateway.service.probe;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyBuffer;
import dev.gatehouse.gateway.http.BufferBudget;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.ReadAhead;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.service.health.Probe;
import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Asks for the health of the whole server with {@code grpc.health.v1.Health/Check}. */
final class GrpcProbe implements Probe {
    private static final String GRPC_STATUS = "Grpc-Status";
    private static final int LONGEST_REPLY = 4096;

    private final Handler pool;
    private final String authority;

    GrpcProbe(Handler pool, String authority) {
        this.pool = pool;
        this.authority = authority;
    }

    @Override
    public Runnable attempt(EventExecutor loop, Duration timeout, Verdict verdict) {
        ProbeRun run = new ProbeRun(loop, timeout, verdict);
        Headers headers = new Headers()
                .add(HeaderNames.CONTENT_TYPE, "application/grpc")
                .add(HeaderNames.USER_AGENT, "Gatehouse")
                .add(HeaderNames.TE, "trailers");
        Request request = run.request("POST", authority, "/grpc.health.v1.Health/Check", headers);
        request.setBody(Body.of(new byte[HealthReply.PREFIX_BYTES]));
        run.send(pool, request, response -> {
            if (response.status() == 200) {
                BodyBuffer buffer = new BodyBuffer(LONGEST_REPLY, new BufferBudget(LONGEST_REPLY));
                ReadAhead.read(response.body(), buffer, result -> judge(run, response.headers(), result));
            } else {
                run.finish("its gRPC health check got HTTP status " + response.status(), response.body());
            }
        });
        return run::abort;
    }

    private static void judge(ProbeRun run, Headers head, ReadAhead.Result result) {
        if (result instanceof ReadAhead.Whole whole) {
            Headers trailers = whole.body().trailers();
            // A call that fails at once has its status in the head.
            run.finish(
                    fault(
                            (trailers == null ? head : trailers).get(GRPC_STATUS),
                            whole.body().bytes()),
                    Body.empty());
        } else if (result instanceof ReadAhead.Partial partial) {
            run.finish("its gRPC health check got more than " + LONGEST_REPLY + " bytes", partial.body());
        } else {
            run.finish("the answer to its gRPC health check broke off", Body.empty());
        }
    }

    private static @Nullable String fault(@Nullable String grpcStatus, byte[] reply) {
        if (grpcStatus == null) {
            return "its gRPC health check got no grpc-status";
        }
        return switch (grpcStatus) {
            case "0" -> HealthReply.isServing(reply) ? null : "its gRPC health is not SERVING";
            case "12" -> "it does not implement the gRPC health service";
            default ->
                "its gRPC health check got grpc-status " + grpcStatus.substring(0, Math.min(grpcStatus.length(), 8));
        };
    }
}
