package dev.gatehouse.gateway.upstream;

import java.util.List;
import javax.net.ssl.SSLEngine;

/** The TLS settings of one {@code serversTransport}. */
@FunctionalInterface
public interface ClientTls {
    /** A client engine that offers these ALPN protocols and verifies the server as configured. */
    SSLEngine newEngine(Origin origin, List<String> protocols);
}
