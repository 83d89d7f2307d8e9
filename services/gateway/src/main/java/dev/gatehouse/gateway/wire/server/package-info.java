/** Listening ports, from the first byte of a connection to a request. */
@NullMarked
package dev.gatehouse.gateway.wire.server;

import org.jspecify.annotations.NullMarked;
