package dev.gatehouse.gateway.middleware;

/**
 * One kind of middleware.
 *
 * @param <O> the record that its options are bound to
 */
public interface MiddlewareFactory<O extends Record> {
    /** The key in the configuration, such as {@code stripPrefix}. It matches in any case. */
    String kind();

    Class<O> optionsType();

    /** Does no I/O except through the context, and throws a {@code ConfigException} for options that cannot work. */
    Middleware create(O options, MiddlewareContext context);
}
