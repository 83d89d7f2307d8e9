package dev.gatehouse.gateway.middleware;

import dev.gatehouse.gateway.build.BuildContext;

/**
 * What the factory of an HTTP middleware is given besides its options.
 *
 * @param middlewares the other middlewares, for a kind that refers to them
 */
public record MiddlewareContext(BuildContext object, Middlewares middlewares, String kind) implements OptionContext {}
