package dev.gatehouse.gateway.connection;

import javax.net.ssl.SSLEngine;

/** One set of TLS options together with the certificates it can serve. */
public interface ServerTls {
    /** The name of the options, by which a request's Host is checked against its connection. */
    String optionsName();

    /** A server engine for this client, with certificate, versions, ciphers, ALPN and client authentication set. */
    SSLEngine newEngine(ClientHello hello);
}
