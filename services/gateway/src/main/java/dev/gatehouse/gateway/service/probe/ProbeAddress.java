package dev.gatehouse.gateway.service.probe;

import dev.gatehouse.common.url.Authority;
import dev.gatehouse.gateway.upstream.Origin;
import dev.gatehouse.gateway.upstream.ServerUrl;

/**
 * Where the probes of one server go.
 *
 * @param authority host and port, for the Host header
 */
public record ProbeAddress(Origin origin, String authority) {
    /** The server's address with another scheme and, unless that is 0, another port. */
    static ProbeAddress of(ServerUrl server, Origin.Scheme scheme, int port) {
        String host = server.origin().host();
        if (port != 0) {
            String literal = host.indexOf(':') < 0 ? host : "[" + host.replaceFirst("%.*", "") + "]";
            return new ProbeAddress(new Origin(scheme, host, port), literal + ":" + port);
        }
        boolean hasPort = !Authority.port(server.authority()).isEmpty();
        int implied = scheme == Origin.Scheme.HTTPS ? 443 : 80;
        return new ProbeAddress(
                new Origin(scheme, host, hasPort ? server.origin().port() : implied), server.authority());
    }
}
