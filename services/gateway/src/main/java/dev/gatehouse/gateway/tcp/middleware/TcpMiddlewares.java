package dev.gatehouse.gateway.tcp.middleware;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.config.dynamic.Middleware;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.gateway.build.Build;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.build.Catalog;
import dev.gatehouse.gateway.connection.TcpHandler;
import dev.gatehouse.gateway.middleware.OptionContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The TCP middlewares of one compilation. */
public final class TcpMiddlewares {
    private static final int MOST_STEPS = 256;

    private record Context(BuildContext object, String kind) implements OptionContext {}

    private final List<TcpMiddlewareFactory<?>> factories;
    private final Catalog<Middleware, TcpMiddleware> catalog;

    public TcpMiddlewares(Build build, List<TcpMiddlewareFactory<?>> factories) {
        this.factories = factories;
        this.catalog = new Catalog<>(
                build, "TCP middleware", build.objects(config -> config.tcp().middlewares()), this::create);
    }

    /** The middlewares of a router, as one. Throws a {@link ConfigException} if one is missing or disabled. */
    public TcpMiddleware listed(List<String> names, BuildContext router) {
        if (names.size() > MOST_STEPS) {
            throw new ConfigException(router.locate("middlewares"), "it has more than " + MOST_STEPS + " middlewares");
        }
        // One that is listed twice would count a connection twice.
        Map<String, TcpMiddleware> byName = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            String name = router.qualify(names.get(i));
            byName.putIfAbsent(name, catalog.get(name, router.locate("middlewares[" + i + "]")));
        }
        List<TcpMiddleware> steps = List.copyOf(byName.values());
        return (next, place) -> {
            TcpHandler handler = next;
            for (int i = steps.size() - 1; i >= 0; i--) {
                handler = steps.get(i).wrap(handler, place);
            }
            return handler;
        };
    }

    public void buildRest() {
        catalog.buildRest();
    }

    private TcpMiddleware create(Middleware written, BuildContext context) {
        List<String> keys = List.copyOf(written.kinds().keySet());
        List<TcpMiddlewareFactory<?>> chosen = keys.stream()
                .<TcpMiddlewareFactory<?>>map(key -> factory(key, context))
                .toList();
        if (chosen.size() > 1) {
            throw new ConfigException(
                    context.locate(keys.get(1)),
                    "it holds " + String.join(" and ", keys) + ", but a middleware has one kind");
        }
        return bind(chosen.get(0), written.kinds().values().iterator().next(), context);
    }

    private TcpMiddlewareFactory<?> factory(String key, BuildContext context) {
        for (TcpMiddlewareFactory<?> factory : factories) {
            if (factory.kind().equalsIgnoreCase(key)) {
                return factory;
            }
        }
        List<String> kinds = factories.stream().map(TcpMiddlewareFactory::kind).toList();
        String suggestion = Suggestions.didYouMean(key, kinds);
        throw new ConfigException(
                context.locate(key),
                "unknown kind " + key
                        + (suggestion.isEmpty() ? "; the TCP kinds are " + String.join(", ", kinds) : suggestion));
    }

    private static <O extends Record> TcpMiddleware bind(
            TcpMiddlewareFactory<O> factory, Node node, BuildContext context) {
        O options = Binder.require(
                node, factory.optionsType(), factory.kind(), found -> context.warn(found.location(), found.message()));
        return factory.create(options, new Context(context, factory.kind()));
    }
}
