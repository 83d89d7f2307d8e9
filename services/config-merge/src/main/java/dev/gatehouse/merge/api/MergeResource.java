package dev.gatehouse.merge.api;

import dev.gatehouse.merge.config.Access;
import dev.gatehouse.merge.config.MergeConfig;
import dev.gatehouse.merge.source.Merged;
import dev.gatehouse.merge.source.Snapshot;
import dev.gatehouse.merge.source.SourceState.Health;
import dev.gatehouse.merge.source.Sources;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.ResponseBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** The reading side. {@link WriteRoute} has the other methods. */
@Path("/")
public final class MergeResource {
    static final String MERGED = "/traefik-merged";

    private final Sources sources;
    private final Access access;
    private final Metrics metrics;

    MergeResource(Sources sources, MergeConfig config, Metrics metrics) {
        this.sources = sources;
        this.access = config.access();
        this.metrics = metrics;
    }

    @GET
    @Path(MERGED)
    public CompletionStage<Response> merged(HttpServerRequest request) {
        List<String> knownTags = request.headers().getAll("If-None-Match");
        return read("read", request, snapshot -> document(snapshot, knownTags));
    }

    @GET
    @Path("/status")
    public CompletionStage<Response> status(HttpServerRequest request) {
        return read("status", request, snapshot -> Response.ok(Bodies.status(snapshot), Bodies.TYPE));
    }

    private CompletionStage<Response> read(
            String kind, HttpServerRequest request, Function<Snapshot, ResponseBuilder> answer) {
        Future<ResponseBuilder> response = access.mayRead(request::getHeader)
                ? sources.refresh().map(answer)
                : Future.succeededFuture(error(401, Bodies.TOKEN_NEEDED).header("WWW-Authenticate", "Bearer"));
        return response.map(each ->
                        each.header("Cache-Control", "private, no-cache").build())
                .onSuccess(each -> metrics.countRequest(kind, each.getStatus()))
                .toCompletionStage();
    }

    private static ResponseBuilder document(Snapshot snapshot, List<String> knownTags) {
        Merged merged = snapshot.merged();
        if (merged == null) {
            return error(503, String.valueOf(snapshot.problem())).header("Retry-After", "1");
        }
        boolean known = knownTags.stream()
                .flatMap(line -> Arrays.stream(line.split(",", -1)))
                .map(String::strip)
                .anyMatch(tag -> tag.equals("*") || tag.equals(merged.etag()) || tag.equals("W/" + merged.etag()));
        ResponseBuilder response = known ? Response.notModified() : Response.ok(merged.json(), Bodies.TYPE);
        name(response, "X-Merge-Stale", snapshot.namesOf(Health.STALE));
        name(response, "X-Merge-Missing", snapshot.namesOf(Health.MISSING));
        return response.header("ETag", merged.etag());
    }

    private static void name(ResponseBuilder response, String header, List<String> sources) {
        if (!sources.isEmpty()) {
            response.header(header, String.join(", ", sources));
        }
    }

    private static ResponseBuilder error(int status, String cause) {
        return Response.status(status).entity(Bodies.error(cause)).type(Bodies.TYPE);
    }
}
