/** TLS towards servers, as a serversTransport configures it. */
@NullMarked
package dev.gatehouse.gateway.tls.client;

import org.jspecify.annotations.NullMarked;
