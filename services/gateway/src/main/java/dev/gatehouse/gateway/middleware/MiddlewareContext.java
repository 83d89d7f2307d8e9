package dev.gatehouse.gateway.middleware;

import dev.gatehouse.gateway.build.BuildContext;

/**
 * What a factory is given besides its options.
 *
 * @param object the middleware's name, place, files and retained state
 * @param middlewares the other middlewares, for a kind that refers to them
 */
public record MiddlewareContext(BuildContext object, Middlewares middlewares) {}
