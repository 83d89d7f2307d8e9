package dev.gatehouse.merge.source;

import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.streams.Pipe;
import java.io.IOException;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Streams a request to the secondary, and its answer back.
 *
 * @param isOwnToken whether a header, by name and value, holds a token of this service, and so must stay behind
 * @param onWrite runs when the secondary may have changed, before the caller can know of it
 */
public record Relay(Endpoint secondary, Connector connector, BiPredicate<String, String> isOwnToken, Runnable onWrite) {
    private static final List<String> HOP_BY_HOP = List.of(
            "Connection",
            "Keep-Alive",
            "Proxy-Connection",
            "Proxy-Authorization",
            "Proxy-Authenticate",
            "TE",
            "Trailer",
            "Transfer-Encoding",
            "Upgrade");

    /** On a failure, whose message is safe to show, the response is left unfinished. */
    public Future<Void> pass(HttpServerRequest request) {
        // Without endOnFailure(false), a body that was cut short would be passed on as if it were whole.
        Pipe<Buffer> body = request.pipe().endOnFailure(false);
        return connector
                .call(call -> call.open(options(request)).compose(outgoing -> exchange(request, body, outgoing)))
                .andThen(ended -> body.close())
                .recover(failure -> {
                    onWrite.run();
                    return Future.failedFuture(new IOException(SourceException.describe(failure)));
                });
    }

    private RequestOptions options(HttpServerRequest request) {
        RequestOptions options = secondary.request(request.method());
        if (request.query() != null) {
            options.setURI(secondary.target() + (secondary.target().contains("?") ? "&" : "?") + request.query());
        }
        MultiMap passed = MultiMap.caseInsensitiveMultiMap();
        endToEnd(request.headers())
                .remove(HttpHeaders.HOST)
                .remove(HttpHeaders.EXPECT)
                .forEach((name, value) -> {
                    if (!isOwnToken.test(name, value)) {
                        passed.add(name, value);
                    }
                });
        // The caller's own Authorization replaces that of the URL.
        passed.names().forEach(name -> options.getHeaders().set(name, passed.getAll(name)));
        return options;
    }

    private Future<Void> exchange(HttpServerRequest request, Pipe<Buffer> body, HttpClientRequest outgoing) {
        if (request.headers().contains(HttpHeaders.TRANSFER_ENCODING)) {
            outgoing.setChunked(true).headers().remove(HttpHeaders.CONTENT_LENGTH);
        }
        Future<Void> answered = outgoing.response().compose(answer -> answer(answer, request.response()));
        request.response().closeHandler(gone -> outgoing.connection().close());
        body.to(outgoing);
        return answered;
    }

    private Future<Void> answer(HttpClientResponse answer, HttpServerResponse response) {
        onWrite.run();
        response.setStatusCode(answer.statusCode()).headers().addAll(endToEnd(answer.headers()));
        if (!response.headers().contains(HttpHeaders.CONTENT_LENGTH)) {
            response.setChunked(true);
        }
        return answer.pipe().endOnFailure(false).to(response);
    }

    private static MultiMap endToEnd(MultiMap headers) {
        MultiMap kept = MultiMap.caseInsensitiveMultiMap().addAll(headers);
        for (String listed : headers.getAll(HttpHeaders.CONNECTION)) {
            for (String name : listed.split(",", -1)) {
                if (!name.strip().equalsIgnoreCase("Content-Length")) {
                    kept.remove(name.strip());
                }
            }
        }
        HOP_BY_HOP.forEach(kept::remove);
        return kept;
    }
}
