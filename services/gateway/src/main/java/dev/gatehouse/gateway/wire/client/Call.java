package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyCollector;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Statuses;
import dev.gatehouse.gateway.http.UpstreamFailure;
import dev.gatehouse.gateway.http.UpstreamFailure.Kind;
import dev.gatehouse.gateway.wire.MalformedMessage;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One request to a server, across the connections that it may take to get it there. It is answered exactly once. */
final class Call {
    /** How long a body is held back for a server's 100 Continue. */
    static final long CONTINUE_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);

    static final int MOST_RESPONSE_HEADER_BYTES = 1024 * 1024;

    private static final Logger LOG = Logger.getLogger(Call.class);
    private static final int MOST_HELD_FOR_RETRY = 64 * 1024;
    private static final int MOST_RETRIES = 3;
    private static final int MOST_INFORMATIONAL = 32;

    private final LoopPool pool;
    private final Request request;
    private final Responder responder;
    private Body body;
    private @Nullable Runnable abort;
    private long retriedAt;
    private int retries;
    private int informational;
    private boolean bodySpent;
    private boolean answered;

    Call(LoopPool pool, Request request, Responder responder) {
        this.pool = pool;
        this.request = request;
        this.responder = responder;
        this.body = request.body();
    }

    void start() {
        request.exchange().onCancel(this::clientLeft);
        long length = body.length();
        if (!answered && needsFreshConnection() && length >= 0 && length <= MOST_HELD_FOR_RETRY && !expectsContinue()) {
            BodyCollector.collect(body, this::bodyHeld, this::requestBodyFailed);
        } else {
            dispatch();
        }
    }

    private void bodyHeld(Body whole) {
        body = whole;
        dispatch();
    }

    void dispatch() {
        if (!answered) {
            pool.send(this);
        }
    }

    Request request() {
        return request;
    }

    ClientConnection client() {
        return request.exchange().connection();
    }

    Body body() {
        return body;
    }

    /** The body, for the connection that is about to read it. */
    Body takeBody() {
        bodySpent = body.content() == null;
        return body;
    }

    boolean expectsContinue() {
        return body.content() == null && request.headers().containsToken(HeaderNames.EXPECT, "100-continue");
    }

    /** Whether a response with this status has the content that its headers describe. */
    boolean expectsContent(int status) {
        return Statuses.allowsBody(status) && !request.method().equals("HEAD");
    }

    /** NTLM and Negotiate log in the connection, which must then never carry another client's request. */
    boolean authenticatesConnection() {
        String credentials = request.headers().get(HeaderNames.AUTHORIZATION);
        return credentials != null
                && (credentials.regionMatches(true, 0, "NTLM ", 0, 5)
                        || credentials.regionMatches(true, 0, "Negotiate ", 0, 10));
    }

    boolean needsHttp1() {
        return request.upgradeProtocol() != null || authenticatesConnection();
    }

    /** An idempotent request must survive a stale connection. One that cannot be sent twice avoids them instead. */
    boolean needsFreshConnection() {
        return retries > 0 || (body.content() == null && isIdempotent());
    }

    boolean isRetry() {
        return retries > 0;
    }

    long retriedAt() {
        return retriedAt;
    }

    /** Says how to stop whatever is working on the call now; null when nothing is. */
    void carriedBy(@Nullable Runnable howToAbort) {
        abort = howToAbort;
    }

    /** A connection that had been used before broke without a word. True if the call goes to a new one. */
    boolean retryAfterStale() {
        return isReplayable() && retryUnprocessed();
    }

    boolean isReplayable() {
        return retries == 0 && !bodySpent && informational == 0 && isIdempotent();
    }

    /** The server is known not to have acted on the request. True if the call goes to a new connection. */
    boolean retryUnprocessed() {
        if (answered || bodySpent || informational > 0 || retries == MOST_RETRIES) {
            return false;
        }
        retries++;
        retriedAt = System.nanoTime();
        dispatch();
        return true;
    }

    void informational(int status, Headers headers) throws MalformedMessage {
        if (++informational > MOST_INFORMATIONAL) {
            throw new MalformedMessage("too many 1xx responses");
        }
        request.exchange().sendInformational(status, headers);
    }

    void answer(Response response) {
        if (answered) {
            response.body().discard();
            return;
        }
        answered = true;
        try {
            responder.respond(response);
        } catch (RuntimeException e) {
            response.body().discard();
            request.exchange().crash(e);
        }
    }

    void fail(Kind kind, String detail) {
        fail(new UpstreamFailure(kind, true, detail));
    }

    void fail(UpstreamFailure failure) {
        if (!answered) {
            LOG.logf(
                    failure.kind() == Kind.TLS ? Logger.Level.ERROR : Logger.Level.DEBUG,
                    "%d for %s:%d: %s",
                    failure.status(),
                    pool.origin().host(),
                    pool.origin().port(),
                    failure.detail());
            answer(Response.failed(failure));
        }
    }

    void requestBodyFailed(Throwable cause) {
        Kind kind = cause instanceof MalformedMessage ? Kind.PROTOCOL : Kind.CLIENT_GONE;
        fail(cause instanceof SocketTimeoutException ? Kind.TIMEOUT : kind, "request body: " + cause.getMessage());
    }

    private void clientLeft() {
        Runnable stop = abort;
        abort = null;
        if (stop != null) {
            stop.run();
        }
        fail(Kind.CLIENT_GONE, "the client left");
    }

    private boolean isIdempotent() {
        return switch (request.method()) {
            case "GET", "HEAD", "OPTIONS", "TRACE", "PUT", "DELETE" -> true;
            default ->
                request.headers().contains("Idempotency-Key")
                        || request.headers().contains("X-Idempotency-Key");
        };
    }
}
