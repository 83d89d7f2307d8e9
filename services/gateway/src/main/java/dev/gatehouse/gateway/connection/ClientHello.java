package dev.gatehouse.gateway.connection;

import java.util.List;

/**
 * What a TLS client says before anything is encrypted.
 *
 * @param serverName the SNI name in lower case, without a final dot; empty if there is none
 * @param protocols the ALPN offers, in the client's order
 */
public record ClientHello(String serverName, List<String> protocols) {}
