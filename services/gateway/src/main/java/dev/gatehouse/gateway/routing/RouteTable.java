package dev.gatehouse.gateway.routing;

import dev.gatehouse.gateway.http.Request;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The routers of one entry point. It is immutable, and safe on any thread.
 *
 * <p>The answer is always that of trying each rule in order. An index by host and then by path only leaves out rules
 * that cannot match; a rule that names neither is filed at the root, where every request passes.
 *
 * @param <T> what a router leads to
 */
public final class RouteTable<T> {
    private final List<Route<T>> routes;
    private final Map<String, PathTree> byHost = new HashMap<>();
    private final Map<String, PathTree> byWildcardSuffix = new HashMap<>();
    private final PathTree anyHost = new PathTree();

    private RouteTable(List<Route<T>> routes) {
        this.routes = routes;
        for (int rank = 0; rank < routes.size(); rank++) {
            for (IndexKey key : IndexKey.of(routes.get(rank).rule().expression())) {
                treeFor(key).add(key, rank);
            }
        }
    }

    /**
     * Orders the routes by falling priority, then by provider, then by name.
     *
     * @param providerPrecedence the static option {@code providers.precedence}; a provider that it lacks comes last
     */
    public static <T> RouteTable<T> of(Collection<Route<T>> routes, List<String> providerPrecedence) {
        Map<String, Integer> providerRanks = new HashMap<>();
        List<Placed<T>> placed = new ArrayList<>(routes.size());
        for (Route<T> route : routes) {
            placed.add(new Placed<>(
                    route, providerRanks.computeIfAbsent(route.provider(), name -> rank(name, providerPrecedence))));
        }
        placed.sort(Comparator.<Placed<T>>comparingLong(each -> each.route().priority())
                .reversed()
                .thenComparingInt(Placed::providerRank)
                .thenComparing(each -> each.route().name()));
        return new RouteTable<>(placed.stream().map(Placed::route).toList());
    }

    /** The routes in the order in which they get a request. */
    public List<Route<T>> routes() {
        return routes;
    }

    /** The route that takes a request which has passed the entry point's filter; null if none does. */
    public @Nullable Route<T> match(Request request) {
        RoutedRequest routed = new RoutedRequest(request);
        String host = IndexKey.withoutFinalDots(routed.host());
        int best = improve(routes.size(), byHost.get(host), routed);
        if (!byWildcardSuffix.isEmpty()) {
            int dot = host.indexOf('.');
            best = improve(best, byWildcardSuffix.get(dot < 0 ? "" : host.substring(dot)), routed);
        }
        best = anyHost.improve(best, routes, routed);
        return best < routes.size() ? routes.get(best) : null;
    }

    /** The route that takes the request, and why others did not. It tries every rule, so it is not for serving. */
    public Explanation<T> explain(Request request) {
        return Explainer.explain(routes, match(request), new RoutedRequest(request));
    }

    private int improve(int best, @Nullable PathTree tree, RoutedRequest request) {
        return tree == null ? best : tree.improve(best, routes, request);
    }

    private PathTree treeFor(IndexKey key) {
        return switch (key.hostKind()) {
            case EXACT -> byHost.computeIfAbsent(key.host(), unused -> new PathTree());
            case WILDCARD -> byWildcardSuffix.computeIfAbsent(key.host(), unused -> new PathTree());
            case ANY -> anyHost;
        };
    }

    /** A provider's place in {@code providers.precedence}; the lower wins a tie. */
    public static int rank(String provider, List<String> precedence) {
        for (int i = 0; i < precedence.size(); i++) {
            if (precedence.get(i).equalsIgnoreCase(provider)) {
                return i;
            }
        }
        return precedence.size();
    }

    private record Placed<T>(Route<T> route, int providerRank) {}
}
