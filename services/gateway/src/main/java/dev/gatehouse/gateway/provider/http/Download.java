package dev.gatehouse.gateway.provider.http;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodySink;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.OwnExchange;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.UpstreamFailure;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.concurrent.EventExecutor;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One request and its whole response, on an event loop. However it ends, it yields an {@link Answer}. */
final class Download implements BodySink {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final int LONGEST_TAG = 1024;

    private final OwnExchange exchange;
    private final long mostBytes;
    private final CompletableFuture<Answer> answer;
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();
    private Body body = Body.empty();
    private String entityTag = "";

    /** To be made on the loop. */
    Download(EventExecutor loop, Duration timeout, long mostBytes, CompletableFuture<Answer> answer) {
        InetSocketAddress self = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        this.exchange = new OwnExchange(loop, ClientConnection.of(self, self, null), timeout);
        this.mostBytes = mostBytes;
        this.answer = answer;
        exchange.onCancel(() -> {
            answer.complete(new Answer.Failure("no complete answer within pollTimeout"));
            body.discard();
        });
        exchange.onComplete(() -> answer.complete(new Answer.Failure("the request ended without an answer")));
    }

    void start(Handler pool, Function<Exchange, Request> request) {
        exchange.send(pool, request.apply(exchange), this::receive);
    }

    private void receive(Response response) {
        if (response.status() != 200 || exchange.isCancelled()) {
            answer.complete(withoutDocument(response));
            exchange.finish(response.body());
            return;
        }
        String tag = response.headers().get("ETag");
        entityTag = tag == null || tag.length() > LONGEST_TAG ? "" : tag;
        body = response.body();
        if (body.length() > mostBytes) {
            refuseSize();
        } else {
            body.subscribe(this);
        }
    }

    private static Answer withoutDocument(Response response) {
        UpstreamFailure failure = response.failure();
        if (failure != null) {
            return new Answer.Failure(failure.detail());
        }
        String location = response.headers().get(HeaderNames.LOCATION);
        if (location != null && REDIRECTS.contains(response.status())) {
            return new Answer.Redirect(location);
        }
        return response.status() == 304 ? new Answer.Unchanged() : new Answer.Failure("status " + response.status());
    }

    @Override
    public void data(ByteBuf chunk) {
        boolean fits = content.size() + (long) chunk.readableBytes() <= mostBytes;
        if (fits) {
            content.writeBytes(ByteBufUtil.getBytes(chunk));
        }
        chunk.release();
        if (!fits) {
            refuseSize();
        }
    }

    @Override
    public void end(@Nullable Headers trailers) {
        answer.complete(new Answer.Document(content, entityTag));
        exchange.complete();
    }

    @Override
    public void fail(Throwable cause) {
        answer.complete(new Answer.Failure("the document was cut off"));
        exchange.complete();
    }

    private void refuseSize() {
        answer.complete(new Answer.Failure("the document is larger than " + mostBytes + " bytes"));
        exchange.abort();
    }
}
