package dev.gatehouse.gateway.middleware;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Node;
import dev.gatehouse.gateway.build.Build;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.build.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The middlewares of one compilation. */
public final class Middlewares {
    private final List<MiddlewareFactory<?>> factories;
    private final Catalog<dev.gatehouse.common.config.dynamic.Middleware, Middleware> catalog;

    public Middlewares(Build build, List<MiddlewareFactory<?>> factories) {
        this.factories = factories;
        this.catalog = new Catalog<>(
                build,
                "middleware",
                build.objects(config -> config.http().middlewares()),
                (options, context) -> create(options.kinds(), context));
    }

    /** The middleware with this full name; throws a {@link ConfigException} if it is missing or disabled. */
    public Middleware get(String name, Location reference) {
        return catalog.get(name, reference);
    }

    /** The middlewares that an object lists under an option, as one. */
    public Middleware listed(List<String> names, BuildContext user, String option) {
        List<Middleware> steps = new ArrayList<>(names.size());
        for (int i = 0; i < names.size(); i++) {
            steps.add(get(user.qualify(names.get(i)), user.locate(option + "[" + i + "]")));
        }
        return Middleware.inOrder(steps);
    }

    public void buildRest() {
        catalog.buildRest();
    }

    private Middleware create(Map<String, Node> kinds, BuildContext context) {
        if (kinds.size() != 1) {
            throw new ConfigException("a middleware has exactly one kind");
        }
        Map.Entry<String, Node> kind = kinds.entrySet().iterator().next();
        MiddlewareFactory<?> factory = factories.stream()
                .filter(each -> each.kind().equalsIgnoreCase(kind.getKey()))
                .findFirst()
                .orElseThrow(() -> new ConfigException("unknown kind " + kind.getKey()));
        return create(factory, kind.getValue(), context);
    }

    private <O extends Record> Middleware create(MiddlewareFactory<O> factory, Node node, BuildContext context) {
        O options = Binder.require(
                node, factory.optionsType(), factory.kind(), found -> context.warn(found.location(), found.message()));
        return factory.create(options, new MiddlewareContext(context, this));
    }
}
