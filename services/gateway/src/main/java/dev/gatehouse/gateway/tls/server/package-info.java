/** TLS towards clients: certificates by name, options by name, and client authentication. */
@NullMarked
package dev.gatehouse.gateway.tls.server;

import org.jspecify.annotations.NullMarked;
