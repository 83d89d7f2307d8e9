package dev.gatehouse.gateway.cli.inspect;

import dev.gatehouse.common.config.staticconfig.EntryPoint;
import dev.gatehouse.gateway.compile.CompiledPort;
import dev.gatehouse.gateway.compile.CompiledRouter;
import dev.gatehouse.gateway.entrypoint.EncodedCharactersGuard;
import dev.gatehouse.gateway.entrypoint.EntryPointFilter;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.routing.Route;
import dev.gatehouse.gateway.routing.RouteTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A request at one entry point, after its filter.
 *
 * @param table the routers for the request's scheme
 * @param refusal the status that the filter answered with; empty if the request goes on to the routers
 */
record Arrival(
        String entryPoint, EntryPoint options, Request request, RouteTable<CompiledRouter> table, OptionalInt refusal) {
    static Arrival at(String entryPoint, SampleRequest sample, Inspection.Compiled compiled) {
        EntryPoint options =
                Objects.requireNonNull(compiled.config().entryPoints().get(entryPoint));
        CompiledPort port = compiled.snapshot().port(entryPoint);
        Request request = sample.toRequest();
        OptionalInt refusal = answerOf(next -> EntryPointFilter.of(options, "localhost", next), request);
        return new Arrival(entryPoint, options, request, sample.secure() ? port.secure() : port.plain(), refusal);
    }

    @Nullable
    Route<CompiledRouter> route() {
        return refusal.isPresent() ? null : table.match(request);
    }

    /** The status that {@code encodedCharacters} answers with, once a router has the request. */
    OptionalInt encodingRefusal() {
        return answerOf(next -> EncodedCharactersGuard.of(options.http().encodedCharacters(), next), request);
    }

    private static OptionalInt answerOf(UnaryOperator<Handler> step, Request request) {
        List<Integer> statuses = new ArrayList<>();
        step.apply((passed, responder) -> {}).handle(request, response -> statuses.add(response.status()));
        return statuses.stream().mapToInt(Integer::intValue).findFirst();
    }
}
