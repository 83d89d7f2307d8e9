package dev.gatehouse.merge.source;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.PemTrustOptions;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** Opens requests to sources, within one time limit for the whole exchange. */
public final class Connector {
    private static final int CONNECTIONS_PER_HOST = 64;
    private static final int MOST_WAITING = 256;

    private final Vertx vertx;
    private final HttpClient client;
    private final Duration timeout;

    /** With {@code authorities}, in PEM, only certificates from those are trusted. */
    public Connector(Vertx vertx, Duration timeout, Optional<String> authorities) {
        this.vertx = vertx;
        this.timeout = timeout;
        // Polls are seconds apart, just when servers close idle connections. A reused one would lose requests.
        HttpClientOptions options = new HttpClientOptions()
                .setKeepAlive(false)
                .setConnectTimeout((int) timeout.toMillis())
                .setMaxHeaderSize(32 * 1024);
        authorities.ifPresent(pem -> options.setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(pem))));
        client = vertx.createHttpClient(
                options, new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_HOST).setMaxWaitQueueSize(MOST_WAITING));
    }

    /** Runs an exchange. When it fails or its time is up, its requests are broken off and it can open no more. */
    <T> Future<T> call(Function<Call, Future<T>> exchange) {
        Promise<T> result = Promise.promise();
        long timer = vertx.setTimer(timeout.toMillis(), id -> result.tryFail(SourceException.timeout(timeout)));
        Future<T> outcome = result.future();
        Call call = options -> client.request(options).compose(request -> {
            // A failure also reaches the response, where it is handled.
            request.exceptionHandler(ignored -> {});
            request.connection().exceptionHandler(result::tryFail);
            outcome.onFailure(failure -> request.connection().close());
            return outcome.isComplete()
                    ? Future.failedFuture(SourceException.timeout(timeout))
                    : Future.succeededFuture(request);
        });
        Future.succeededFuture(call).compose(exchange).onComplete(result::tryComplete, result::tryFail);
        return outcome.andThen(ended -> vertx.cancelTimer(timer));
    }

    /** Opens the requests of one exchange. */
    interface Call {
        Future<HttpClientRequest> open(RequestOptions options);
    }
}
