package dev.gatehouse.gateway.wire.client;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.UpstreamFailure.Kind;
import dev.gatehouse.gateway.upstream.Origin;
import dev.gatehouse.gateway.wire.Deadline;
import dev.gatehouse.gateway.wire.FieldSyntax;
import dev.gatehouse.gateway.wire.MalformedMessage;
import dev.gatehouse.gateway.wire.OutgoingLength;
import dev.gatehouse.gateway.wire.http2.Http2Fields;
import dev.gatehouse.gateway.wire.http2.StreamEnd;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Headers;

/** One call on one HTTP/2 stream: writes the request and interprets the response. */
final class Http2Trip implements StreamEnd.Owner {
    private final Http2Client connection;
    private final StreamEnd stream;
    private final Call call;
    private final boolean reused;
    private final Deadline deadline;
    private long responseHeaderNanos;
    private boolean bodyHeldBack;
    private boolean answered;
    private boolean givenUp;

    Http2Trip(Http2Client connection, int id, Call call, boolean reused) {
        this.connection = connection;
        this.stream = new StreamEnd(connection, id, this);
        this.call = call;
        this.reused = reused;
        this.deadline = new Deadline(connection.channel().eventLoop(), this::timedOut);
    }

    void send(Origin origin, long headerTimeoutNanos) {
        responseHeaderNanos = headerTimeoutNanos;
        stream.open();
        call.carriedBy(this::giveUp);
        Http2Headers block = requestBlock(origin);
        if (call.expectsContinue()) {
            bodyHeldBack = true;
            deadline.set(Call.CONTINUE_WAIT_NANOS);
            stream.writeHeaders(block);
        } else {
            stream.writeMessage(block, call.takeBody());
        }
    }

    private Http2Headers requestBlock(Origin origin) {
        Request request = call.request();
        Http2Headers block =
                Http2Fields.newBlock().method(request.method()).authority(Http2Fields.bytes(request.host()));
        block.scheme(origin.scheme() == Origin.Scheme.HTTPS ? "https" : "http");
        block.path(Http2Fields.bytes(request.path().isEmpty() ? "/" + request.target() : request.target()));
        long length = OutgoingLength.of(request);
        if (length != OutgoingLength.NONE) {
            block.add(HttpHeaderNames.CONTENT_LENGTH, Long.toString(length));
        }
        return Http2Fields.write(request.headers(), block);
    }

    private void sendBody() {
        bodyHeldBack = false;
        deadline.clear();
        stream.writeBody(call.takeBody());
    }

    @Override
    public void headersReceived(Http2Headers block, boolean end) {
        try {
            Headers headers = Http2Fields.read(block);
            if (!answered) {
                responseReceived(block.status(), headers, end);
            } else if (end) {
                stream.endIncoming(headers);
            } else {
                throw new MalformedMessage("trailers that do not end the stream");
            }
        } catch (MalformedMessage e) {
            giveUp();
            call.fail(Kind.PROTOCOL, "bad response: " + e.getMessage());
        }
    }

    private void responseReceived(CharSequence code, Headers headers, boolean end) throws MalformedMessage {
        int status = code == null || code.length() != 3 ? 101 : StatusLine.code(code, 0);
        if (status == 101 || (status < 200 && end)) {
            throw new MalformedMessage("missing or impossible status");
        }
        if (status < 200) {
            call.informational(status, headers);
            if (status == 100 && bodyHeldBack) {
                sendBody();
            }
            return;
        }
        long declared = FieldSyntax.contentLength(headers);
        long length = call.expectsContent(status) ? declared : Body.UNKNOWN_LENGTH;
        if (end && length > 0) {
            throw new MalformedMessage("the declared content is missing");
        }
        Body body = stream.readBody(length, end);
        answered = true;
        deadline.release();
        if (bodyHeldBack && status < 300 && !end) {
            sendBody();
        }
        call.answer(new Response(status, headers, body));
    }

    @Override
    public void inputEnded() {
        // A server that has said everything gets no more of the request.
        call.carriedBy(null);
        if (!stream.hasOutputEnded()) {
            connection.channel().eventLoop().execute(this::giveUp);
        }
    }

    @Override
    public void bodyAbandoned() {
        giveUp();
    }

    @Override
    public void readerThrew(RuntimeException cause) {
        call.request().exchange().crash(cause);
    }

    @Override
    public void messageWritten(ChannelFuture lastFrame) {
        if (!answered && !stream.isClosed()) {
            deadline.set(responseHeaderNanos);
        }
    }

    @Override
    public void bodyFailed(Throwable cause) {
        giveUp();
        call.requestBodyFailed(cause);
    }

    @Override
    public void streamClosed() {
        deadline.release();
        call.carriedBy(null);
        if (answered || givenUp) {
            return;
        }
        long code = stream.resetCode();
        boolean unprocessed = code == Http2Error.REFUSED_STREAM.code() || connection.wasTurnedAway(stream.id());
        boolean stale = reused && !connection.channel().isActive();
        if ((unprocessed && call.retryUnprocessed()) || (stale && call.retryAfterStale())) {
            return;
        }
        if (code == StreamEnd.NOT_RESET) {
            call.fail(Kind.UNREACHABLE, "the HTTP/2 stream ended without a response");
        } else {
            call.fail(Kind.PROTOCOL, "the server reset the stream with code " + code);
        }
    }

    private void timedOut() {
        if (bodyHeldBack) {
            sendBody();
        } else {
            giveUp();
            call.fail(Kind.TIMEOUT, "no response within responseHeaderTimeout");
        }
    }

    private void giveUp() {
        givenUp = true;
        stream.reset(Http2Error.CANCEL);
    }
}
