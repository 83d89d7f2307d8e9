package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyPipe;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.UpstreamFailure.Kind;
import dev.gatehouse.gateway.wire.Channels;
import dev.gatehouse.gateway.wire.MalformedMessage;
import dev.gatehouse.gateway.wire.OutgoingLength;
import dev.gatehouse.gateway.wire.http1.BodyWriter;
import dev.gatehouse.gateway.wire.http1.Head;
import dev.gatehouse.gateway.wire.http1.HeadWriter;
import dev.gatehouse.gateway.wire.http1.Http1Connection;
import dev.gatehouse.gateway.wire.http1.Tunnel;
import io.netty.channel.Channel;
import org.jspecify.annotations.Nullable;

/** One call on one HTTP/1 connection: writes the request and interprets the response. */
final class Http1Trip implements BodyPipe.Source, BodyWriter.Observer, Runnable {
    private final Http1Client connection;
    private final Channel channel;
    private final Call call;
    private final boolean reused;
    private @Nullable Tunnel tunnel;
    private boolean bodyHeldBack;
    private boolean requestWritten;
    private boolean answered;
    private boolean reusable = true;

    Http1Trip(Http1Client connection, Call call, boolean reused) {
        this.connection = connection;
        this.channel = connection.channel();
        this.call = call;
        this.reused = reused;
    }

    Call call() {
        return call;
    }

    void send() {
        call.carriedBy(this);
        byte[] content = call.body().content();
        HeadWriter head = requestHead();
        if (content != null && content.length <= Http1Connection.SMALL_BODY) {
            Channels.send(channel, head.finish(channel.alloc(), content));
            bodyWritten();
        } else if (call.expectsContinue()) {
            bodyHeldBack = true;
            Channels.send(channel, head.finish(channel.alloc()));
            connection.waitAtMost(Call.CONTINUE_WAIT_NANOS);
        } else {
            Channels.write(channel, head.finish(channel.alloc()));
            sendBody();
        }
    }

    private HeadWriter requestHead() {
        Request request = call.request();
        HeadWriter head = connection.newHead().text(request.method()).text(" ");
        head.target(request.path().isEmpty() ? "/" : request.path());
        if (request.query() != null) {
            head.text("?").target(request.query());
        }
        head.text(" HTTP/1.1").endLine().field(HeaderNames.HOST, request.host()).fields(request.headers());
        long length = OutgoingLength.of(request);
        if (length != OutgoingLength.NONE) {
            head.field(HeaderNames.CONTENT_LENGTH, Long.toString(length));
        } else if (call.body().length() < 0) {
            head.field(HeaderNames.TRANSFER_ENCODING, "chunked");
        }
        return head;
    }

    private void sendBody() {
        bodyHeldBack = false;
        connection.waitAtMost(0);
        connection.writeBody(call.takeBody(), call.body().length() < 0, this);
    }

    void headReceived(Head head) throws MalformedMessage {
        int status = StatusLine.status(head.startLine());
        if (status < 200 && status != 101) {
            call.informational(status, head.headers());
            if (status == 100 && bodyHeldBack) {
                sendBody();
            }
            return;
        }
        if (status == 408 && reused && call.isReplayable()) {
            // The server gave up on the idle connection just as the request left.
            connection.close();
            connectionLost(false, "the server timed out the connection");
            return;
        }
        answered = true;
        connection.waitAtMost(0);
        if (status == 101) {
            openTunnel(status, head);
        } else {
            deliver(status, head);
        }
    }

    private void deliver(int status, Head head) throws MalformedMessage {
        boolean chunked = head.takeChunked();
        long length = head.contentLength();
        reusable &= head.keepsAlive(StatusLine.isHttp10(head.startLine()));
        if (chunked && length >= 0) {
            head.headers().remove(HeaderNames.CONTENT_LENGTH);
            reusable = false;
        }
        Body body;
        if (!call.expectsContent(status)) {
            body = Body.empty();
        } else if (chunked || length >= 0) {
            body = connection.readBody(chunked ? Body.UNKNOWN_LENGTH : length, this);
        } else {
            body = connection.readUntilClose(this);
        }
        if (!connection.isReceivingBody()) {
            responseReceived();
        } else if (bodyHeldBack && status < 300) {
            // The server has begun its answer, and may be waiting for the body to go on with it.
            sendBody();
        }
        call.answer(new Response(status, head.headers(), body));
    }

    private void openTunnel(int status, Head head) throws MalformedMessage {
        if (!requestWritten) {
            throw new MalformedMessage("the server switched protocols before it had the whole request");
        }
        tunnel = new Tunnel(channel, () -> call.carriedBy(null));
        Response response = new Response(status, head.headers(), connection.readUntilClose(this));
        response.setTunnel(this::pump);
        call.answer(response);
    }

    private void pump(Body fromClient) {
        if (channel.isActive()) {
            connection.writeBody(fromClient, false, this);
        } else {
            fromClient.discard();
        }
    }

    void responseReceived() {
        call.carriedBy(null);
        connection.tripOver(reusable && requestWritten);
    }

    /** True if this is a tunnel, which lives on while the client still sends. */
    boolean endTunnelInput() {
        if (tunnel != null) {
            tunnel.inputEnded();
        }
        return tunnel != null;
    }

    void writeFailed() {
        reusable = false;
        connection.abandonOutgoingBody();
    }

    void connectionLost(boolean insideHead, String detail) {
        call.carriedBy(null);
        if (insideHead) {
            call.fail(Kind.PROTOCOL, detail + " inside the response header");
        } else if (!answered && !(reused && call.retryAfterStale())) {
            call.fail(Kind.UNREACHABLE, detail);
        }
    }

    void timedOut() {
        if (bodyHeldBack) {
            sendBody();
        } else {
            connection.close();
            call.fail(Kind.TIMEOUT, "no response within responseHeaderTimeout");
        }
    }

    /** Aborts the call. */
    @Override
    public void run() {
        connection.close();
    }

    @Override
    public void demand(boolean wanted) {
        if (wanted) {
            connection.process();
        }
    }

    @Override
    public void abandoned() {
        connection.close();
    }

    @Override
    public void readerThrew(RuntimeException cause) {
        call.request().exchange().crash(cause);
    }

    @Override
    public void bodyWritten() {
        requestWritten = true;
        if (tunnel != null) {
            tunnel.endOutput();
        } else if (!answered) {
            connection.waitAtMost(connection.responseHeaderNanos());
        }
    }

    @Override
    public void bodyFailed(Throwable cause) {
        connection.close();
        call.requestBodyFailed(cause);
    }
}
