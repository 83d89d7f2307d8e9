package dev.gatehouse.gateway.wire.server;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyPipe;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Statuses;
import io.netty.util.concurrent.EventExecutor;
import org.jboss.logging.Logger;

/** A client's exchange, as far as it is the same in every HTTP version. */
abstract class ServedExchange extends Exchange implements Responder {
    private static final Logger LOG = Logger.getLogger(ServedExchange.class);

    private Body requestBody = Body.empty();
    private boolean isHead;
    private boolean takesInformational;
    private boolean awaitsContinue;
    private boolean responded;
    private boolean finished;

    ServedExchange(EventExecutor loop, ClientConnection connection) {
        super(loop, connection);
    }

    abstract void writeInformational(int status, Headers headers);

    /** Sends the response, and calls {@link #finish} when that is over. */
    abstract void write(Response response);

    /** Gives up in the middle of a response, in a way that the client cannot take for its end. */
    abstract void breakOff();

    final void serve(Request request, Handler handler) {
        requestBody = request.body();
        isHead = request.method().equals("HEAD");
        takesInformational = request.version() != HttpVersion.HTTP_1_0;
        if (request.headers().contains(HeaderNames.EXPECT)) {
            if (!request.headers().containsToken(HeaderNames.EXPECT, "100-continue")) {
                respond(new Response(417, new Headers().add(HeaderNames.CONNECTION, "close"), Body.empty()));
                return;
            }
            awaitsContinue = takesInformational && requestBody.content() == null;
            if (request.version() == HttpVersion.HTTP_2) {
                // As in Traefik, the gateway answers this itself, when the body is first read.
                request.headers().remove(HeaderNames.EXPECT);
            }
        }
        try {
            if (request.path().equals("*") && request.method().equals("OPTIONS")) {
                respond(Response.empty(200));
            } else {
                handler.handle(request, this);
            }
        } catch (RuntimeException e) {
            crash(e);
        }
    }

    @Override
    public final void sendInformational(int status, Headers headers) {
        if (takesInformational && !responded && !isCancelled() && (status != 100 || awaitsContinue)) {
            awaitsContinue &= status != 100;
            writeInformational(status, headers);
        }
    }

    /** Something has begun to read the request's body, so a client that waits for leave to send it gets that. */
    final void inviteBody() {
        if (awaitsContinue) {
            sendInformational(100, new Headers());
        }
    }

    @Override
    public final void respond(Response response) {
        if (responded) {
            response.body().discard();
            return;
        }
        responded = true;
        Headers headers = response.headers();
        if (response.status() != 101 && !headers.contains(HeaderNames.DATE)) {
            headers.add(HeaderNames.DATE, HttpDate.now());
        }
        write(response);
    }

    @Override
    public final void crash(RuntimeException cause) {
        LOG.error("A request failed inside the gateway", cause);
        if (!responded) {
            respond(Response.error(500, "Internal Server Error"));
        } else if (!finished) {
            breakOff();
        }
    }

    public final void readerThrew(RuntimeException cause) {
        crash(cause);
    }

    final void finish() {
        if (!finished) {
            finished = true;
            countRequestBytes(requestBody instanceof BodyPipe pipe ? pipe.received() : requestBody.length());
            complete();
        }
    }

    /** The client is gone. Handlers still owe a response if they have given none, and that finishes the exchange. */
    final void clientLeft() {
        cancel();
        if (responded) {
            finish();
        }
    }

    final boolean sendsBody(Response response) {
        return !isHead && Statuses.allowsBody(response.status());
    }

    final boolean isHead() {
        return isHead;
    }

    final boolean awaitsContinue() {
        return awaitsContinue;
    }

    final boolean hasResponded() {
        return responded;
    }

    final boolean isFinished() {
        return finished;
    }

    final Body requestBody() {
        return requestBody;
    }
}
