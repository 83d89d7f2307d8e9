package dev.gatehouse.common.config;

import dev.gatehouse.common.binding.Lenient;
import java.util.List;

/**
 * TLS on a router, or an entry point's default for its routers.
 *
 * @param options the name of a set of TLS options; empty for the default set
 */
public record RouterTls(
        String options, String certResolver, @Lenient List<Domain> domains) {}
