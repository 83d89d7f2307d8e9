package dev.gatehouse.gateway.compile;

import dev.gatehouse.gateway.middleware.MiddlewareFactory;
import java.util.List;

/** Every kind of middleware that the gateway has. A new kind is one more entry here. */
public final class BuiltInMiddlewares {
    private BuiltInMiddlewares() {}

    public static List<MiddlewareFactory<?>> all() {
        return List.of();
    }
}
