package dev.gatehouse.merge.api;

import dev.gatehouse.merge.config.Access;
import dev.gatehouse.merge.config.MergeConfig;
import dev.gatehouse.merge.source.Connector;
import dev.gatehouse.merge.source.Relay;
import dev.gatehouse.merge.source.Sources;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Passes every method but GET to the secondary. It is a plain route, since a REST resource must list its methods. */
@Singleton
final class WriteRoute {
    private static final Logger LOG = Logger.getLogger(WriteRoute.class);

    private final Access access;
    private final Metrics metrics;
    private final Relay relay;

    WriteRoute(Vertx vertx, MergeConfig config, Sources sources, Metrics metrics) {
        this.access = config.access();
        this.metrics = metrics;
        // Connections of its own, so that slow writes cannot hold up a fetch.
        Connector connector = new Connector(vertx, config.writeTimeout(), config.authorities());
        relay = new Relay(config.endpoints().get(1), connector, access::isOwnToken, sources::noteWrite);
    }

    void register(@Observes Router router) {
        router.route(MergeResource.MERGED).handler(this::handle);
    }

    private void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        HttpServerResponse response = request.response();
        if (request.method().equals(HttpMethod.GET)) {
            context.next();
            return;
        }
        boolean harmless =
                request.method().equals(HttpMethod.HEAD) || request.method().equals(HttpMethod.OPTIONS);
        if (harmless ? access.mayRead(request::getHeader) : access.mayWrite(request::getHeader)) {
            relay.pass(request)
                    .onSuccess(passed -> metrics.countRequest("write", response.getStatusCode()))
                    .onFailure(failure -> failed(request, String.valueOf(failure.getMessage())));
        } else if (!harmless && access.isReadOnly()) {
            refuse(request, 403, "writes are off: MERGE_READ_TOKEN is set and MERGE_WRITE_TOKEN is not");
        } else {
            response.putHeader("WWW-Authenticate", "Bearer");
            refuse(request, 401, Bodies.TOKEN_NEEDED);
        }
    }

    private void failed(HttpServerRequest request, String cause) {
        HttpServerResponse response = request.response();
        if (response.closed() || response.ended()) {
            return;
        }
        LOG.warnf("A request to the secondary failed: %s", cause);
        if (response.headWritten()) {
            metrics.countRequest("write", 502);
            request.connection().close();
        } else {
            response.headers().clear();
            refuse(request, 502, "the secondary failed: " + cause);
        }
    }

    private void refuse(HttpServerRequest request, int status, String cause) {
        metrics.countRequest("write", status);
        if (!request.isEnded()) {
            request.resume();
        }
        request.response()
                .setStatusCode(status)
                .putHeader("Content-Type", Bodies.TYPE)
                .end(Bodies.error(cause));
    }
}
