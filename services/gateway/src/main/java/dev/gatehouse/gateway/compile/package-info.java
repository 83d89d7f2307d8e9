/** Turns configuration into the handlers that serve it. It opens no socket, so check and explain run it too. */
@NullMarked
package dev.gatehouse.gateway.compile;

import org.jspecify.annotations.NullMarked;
