package dev.gatehouse.gateway.cli.inspect;

import dev.gatehouse.common.config.dynamic.Named;
import dev.gatehouse.common.config.dynamic.Router;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.url.WireText;
import dev.gatehouse.gateway.compile.CompiledRouter;
import dev.gatehouse.gateway.provider.file.FileProvider;
import dev.gatehouse.gateway.routing.Explanation;
import dev.gatehouse.gateway.routing.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines that {@code explain} prints. */
public final class RouteReport {
    private final Inspection.Compiled compiled;
    private final Causes causes;
    private final List<String> lines = new ArrayList<>();

    private RouteReport(Inspection.Compiled compiled, List<Diagnostic> findings) {
        this.compiled = compiled;
        this.causes = new Causes(findings, compiled.files());
    }

    /**
     * Throws an {@link IllegalArgumentException} if there is no such entry point.
     *
     * @param entryPoint null to go by the URL
     */
    public static List<String> of(
            SampleRequest sample,
            @Nullable String entryPoint,
            Inspection.Compiled compiled,
            List<Diagnostic> findings) {
        RouteReport report = new RouteReport(compiled, findings);
        report.write(sample, EntryPointChoice.of(entryPoint, sample, compiled));
        return report.lines;
    }

    private void write(SampleRequest sample, EntryPointChoice choice) {
        Arrival arrival = Arrival.at(choice.name(), sample, compiled);
        row("Request", sample.toString());
        row(
                "Entry point",
                choice.name()
                        + (compiled.assumed() ? "" : " (" + arrival.options().address() + ")")
                        + (choice.caveat().isEmpty()
                                ? ""
                                : ", a guess: " + choice.caveat() + "; --entryPoint picks another"));
        if (arrival.refusal().isPresent()) {
            row("Answer", arrival.refusal().getAsInt() + " from the entry point, before any router is tried");
            return;
        }
        if (!arrival.request().target().equals(sample.target())) {
            row("Routed as", WireText.toText(arrival.request().target()));
        }
        Explanation<CompiledRouter> explanation = arrival.table().explain(arrival.request());
        Route<CompiledRouter> winner = explanation.winner();
        if (winner == null) {
            row("Router", "none");
            row("Answer", "404");
        } else {
            describe(winner, arrival);
        }
        listMisses(explanation, new AbsentRouters(compiled, causes, sample, arrival).reasons());
    }

    private void describe(Route<CompiledRouter> route, Arrival arrival) {
        CompiledRouter router = route.target();
        row("Router", route.name() + placeOf(route.name()) + ", priority " + route.priority());
        row("Rule", route.rule().text().strip().replaceAll("\\s*\\R\\s*", " "));
        row("Middlewares", router.middlewares().isEmpty() ? "none" : String.join(", ", router.middlewares()));
        row("Service", router.service());
        if (router.closedBecause() != null) {
            row("Answer", "404: the router is closed, and keeps its requests from other routers");
            List<String> steps = causes.of(route.name());
            (steps.isEmpty() ? List.of(router.closedBecause()) : steps).forEach(step -> row("Because", step));
        } else {
            arrival.encodingRefusal()
                    .ifPresent(
                            status -> row("Answer", status + ": the entry point's encodedCharacters refuses the path"));
        }
    }

    private String placeOf(String name) {
        String suffix = "@" + FileProvider.NAME;
        Named<Router> source = name.endsWith(suffix)
                ? compiled.files().http().routers().get(name.substring(0, name.length() - suffix.length()))
                : null;
        return source == null ? "" : " (" + source.location() + ")";
    }

    private void listMisses(Explanation<CompiledRouter> explanation, Map<String, String> absent) {
        if (absent.isEmpty() && explanation.nearMisses().isEmpty()) {
            return;
        }
        lines.add("Near misses:");
        absent.entrySet().stream()
                .limit(Explanation.MAX_NEAR_MISSES)
                .forEach(each -> lines.add("  " + each.getKey() + ": " + each.getValue()));
        if (absent.size() > Explanation.MAX_NEAR_MISSES) {
            lines.add("  and " + (absent.size() - Explanation.MAX_NEAR_MISSES) + " more that do not serve here");
        }
        explanation.nearMisses().forEach(miss -> lines.add("  " + miss.route().name() + ": " + miss.reason()));
    }

    private void row(String label, String value) {
        lines.add(String.format("%-13s%s", label + ":", value));
    }
}
