package dev.gatehouse.merge.source;

import dev.gatehouse.common.document.DocumentLimits;
import dev.gatehouse.common.process.Version;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** The body of a successful GET. */
record Download(Buffer body, boolean declaredYaml) {
    private static final int MOST_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    static Future<Download> from(Endpoint endpoint, Connector connector) {
        return connector.call(call -> get(endpoint, call, MOST_REDIRECTS));
    }

    private static Future<Download> get(Endpoint endpoint, Connector.Call call, int redirectsLeft) {
        RequestOptions options = endpoint.request(HttpMethod.GET)
                .putHeader("Accept", "application/json, application/yaml;q=0.9, */*;q=0.1")
                .putHeader("User-Agent", "Gatehouse/" + Version.NUMBER);
        return call.open(options)
                .compose(request -> request.send().compose(response -> {
                    response.exceptionHandler(ignored -> {});
                    String location = response.getHeader(HttpHeaders.LOCATION);
                    if (location == null || !REDIRECTS.contains(response.statusCode())) {
                        return read(endpoint, response);
                    }
                    request.connection().close();
                    try {
                        return redirectsLeft == 0
                                ? Future.failedFuture(
                                        new SourceException("redirects more than " + MOST_REDIRECTS + " times"))
                                : get(endpoint.follow(location), call, redirectsLeft - 1);
                    } catch (SourceException e) {
                        return Future.failedFuture(e);
                    }
                }));
    }

    private static Future<Download> read(Endpoint endpoint, HttpClientResponse response) {
        if (response.statusCode() / 100 != 2 || response.statusCode() == 206) {
            return Future.failedFuture(new SourceException("status " + response.statusCode()));
        }
        String type = Objects.requireNonNullElse(response.getHeader(HttpHeaders.CONTENT_TYPE), "");
        boolean yaml = type.toLowerCase(Locale.ROOT).contains("yaml") || endpoint.namesYamlFile();
        Promise<Download> result = Promise.promise();
        Buffer body = Buffer.buffer();
        response.handler(chunk -> {
            if (body.length() + chunk.length() > DocumentLimits.MAX_SIZE) {
                result.tryFail(new SourceException("the answer is larger than 32 MiB"));
            } else {
                body.appendBuffer(chunk);
            }
        });
        response.end().onComplete(ended -> result.tryComplete(new Download(body, yaml)), result::tryFail);
        return result.future();
    }
}
