package dev.gatehouse.gateway.tcp.middleware;

import dev.gatehouse.gateway.middleware.OptionContext;

/**
 * One kind of TCP middleware.
 *
 * @param <O> the record that its options are bound to
 */
public interface TcpMiddlewareFactory<O extends Record> {
    /** The key in the configuration, such as {@code inFlightConn}. It matches in any case. */
    String kind();

    Class<O> optionsType();

    /** Does no I/O except through the context, and throws a {@code ConfigException} for options that cannot work. */
    TcpMiddleware create(O options, OptionContext context);
}
