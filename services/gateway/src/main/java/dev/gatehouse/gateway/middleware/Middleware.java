package dev.gatehouse.gateway.middleware;

import dev.gatehouse.gateway.http.Handler;
import java.util.List;

/** A configured middleware. One may stand before many handlers, so costly set-up belongs in its factory. */
@FunctionalInterface
public interface Middleware {
    Handler wrap(Handler next);

    /** Several middlewares as one; the first sees the request first. */
    static Middleware inOrder(List<Middleware> steps) {
        return next -> {
            Handler handler = next;
            for (int i = steps.size() - 1; i >= 0; i--) {
                handler = steps.get(i).wrap(handler);
            }
            return handler;
        };
    }
}
