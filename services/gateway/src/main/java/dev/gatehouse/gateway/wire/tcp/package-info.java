/** Relays bytes between a client's socket and a server's. */
@NullMarked
package dev.gatehouse.gateway.wire.tcp;

import org.jspecify.annotations.NullMarked;
