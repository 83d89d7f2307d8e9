package dev.gatehouse.gateway.routing;

import static dev.gatehouse.gateway.routing.Routes.get;
import static dev.gatehouse.gateway.routing.Routes.route;
import static dev.gatehouse.gateway.routing.Routes.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.http.Request;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class RouteTableTest {
    private static final List<String> HOSTS =
            List.of("a.test", "A.test:80", "a.test.", "a.test..", "b.test", "x.a.test", "test", ".test", ".", "");
    private static final List<String> PATHS = List.of("/", "/a", "/a/", "/ab", "/a/b", "/a/b/c", "/a%2Fb", "/b", "*");

    @Test
    void priorityDecidesAcrossThePartsOfTheIndex() {
        RouteTable<String> table = RouteTable.of(
                List.of(
                        route("exact@file", "Host(`a.test`) && Path(`/x/y`)", 1),
                        route("wildcard@file", "Host(`*.test`) && PathPrefix(`/x`)", 2),
                        route("query@file", "Query(`debug`) && ClientIP(`127.0.0.0/8`)", 3),
                        route("last@file", "Host(`a.test`)", -1)),
                List.of());

        assertThat(winner(table, "a.test", "/x/y?debug")).isEqualTo("query@file");
        assertThat(winner(table, "a.test", "/x/y")).isEqualTo("wildcard@file");
        assertThat(winner(table, "a.test", "/")).isEqualTo("last@file");
        assertThat(table.match(get("b.test", "/"))).isNull();
    }

    @Test
    void tiesGoToTheEarlierProviderAndThenToTheEarlierName() {
        List<Route<String>> routes = List.of("a@internal", "b@file", "a@file", "z@docker").stream()
                .map(name -> route(name, "Path(`/`)", 0))
                .toList();

        assertThat(RouteTable.of(routes, List.of("Docker", "file")).routes())
                .extracting(Route::name)
                .containsExactly("z@docker", "a@file", "b@file", "a@internal");
    }

    @Test
    void findsEachOfTenThousandRoutes() {
        RouteTable<String> paths = table(10_000, i -> "Host(`a.test`) && PathPrefix(`/app" + i + "/`)");
        RouteTable<String> hosts = table(10_000, i -> "Host(`" + i + ".test`) || Host(`www." + i + ".test`)");

        assertThat(IntStream.range(0, 10_000))
                .allMatch(i -> winner(paths, "a.test", "/app" + i + "/x").equals("r" + i + "@file"))
                .allMatch(i -> winner(hosts, "www." + i + ".test", "/").equals("r" + i + "@file"));
    }

    @Test
    void plainRulesAreDecidedByTheIndexAlone() {
        String rule = "(Host(`a.test`) || Host(`*.b.test`)) && (Path(`/a`) || PathPrefix(`/a/`))";

        assertThat(IndexKey.of(route("r", rule, 0).rule().expression()))
                .hasSize(4)
                .allMatch(key ->
                        key.sufficient() && !key.host().isEmpty() && !key.path().isEmpty());
    }

    @Test
    void aProductOfAlternativesDoesNotSwellTheIndex() {
        String rule = (anyOf(20, "PathPrefix(`/%d`)") + " && ").repeat(8) + anyOf(300, "Host(`%d.test`)");
        RouteTable<String> table = table(rule);

        assertThat(IndexKey.of(table.routes().get(0).rule().expression())).hasSize(300);
        assertThat(winner(table, "299.test", "/19")).isEqualTo("r0@file");
        assertThat(table.match(get("299.test", "/x"))).isNull();
    }

    @Property(seed = "1", tries = 400)
    void answersAsALinearScanWould(@ForAll("routes") List<Route<String>> routes) {
        RouteTable<String> table = RouteTable.of(routes, List.of());
        for (String host : HOSTS) {
            for (String path : PATHS) {
                Request request = get(host, path);
                List<Route<String>> matching = table.routes().stream()
                        .filter(route -> route.rule().matches(new RoutedRequest(request)))
                        .toList();

                assertThat(table.match(request))
                        .as(host + " " + path)
                        .isSameAs(matching.isEmpty() ? null : matching.get(0));
                assertThat(table.routes().stream().filter(route -> missesNothing(route, request)))
                        .containsExactlyElementsOf(matching);
            }
        }
    }

    @Provide
    Arbitrary<List<Route<String>>> routes() {
        Arbitrary<String> matchers = Arbitraries.oneOf(
                Arbitraries.of(
                                "a.test",
                                "a.test.",
                                "b.test",
                                "test",
                                ".",
                                "*",
                                "*.",
                                "*.test",
                                "*.test.",
                                "*.a.test",
                                "*test")
                        .map(host -> "Host(`" + host + "`)"),
                Combinators.combine(
                                Arbitraries.of("Path", "PathPrefix"),
                                Arbitraries.of("/", "/a", "/a/", "/ab", "/a/b", "/b"))
                        .as((name, path) -> name + "(`" + path + "`)"),
                Arbitraries.of(
                        "Method(`GET`)",
                        "Method(`PUT`)",
                        "HostRegexp(`^a`)",
                        "PathRegexp(`^/a/b?`)",
                        "PathRegexp(`^/ab|c`)"));
        Arbitrary<String> rules = Arbitraries.recursive(
                () -> matchers,
                inner -> Combinators.combine(
                                inner,
                                inner,
                                Arbitraries.of("(%s && %s)", "(%s && %s)", "(%s || %s)", "(%s && !%s)", "%s"))
                        .as((a, b, form) -> form.formatted(a, b)),
                0,
                3);
        return Combinators.combine(rules, Arbitraries.integers().between(-1, 3))
                .as((rule, priority) -> route(rule + "@file", rule, priority))
                .list()
                .ofMaxSize(10);
    }

    private static boolean missesNothing(Route<String> route, Request request) {
        return Attempt.of(route.rule().expression(), new RoutedRequest(request))
                .misses()
                .isEmpty();
    }

    private static String anyOf(int count, String form) {
        return IntStream.range(0, count).mapToObj(form::formatted).collect(Collectors.joining(" || ", "(", ")"));
    }

    private static String winner(RouteTable<String> table, String host, String target) {
        Route<String> route = table.match(get(host, target));
        return route == null ? "none" : route.target();
    }
}
