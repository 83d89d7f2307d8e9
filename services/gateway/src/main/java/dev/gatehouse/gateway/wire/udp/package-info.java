/** UDP ports and their sessions. */
@NullMarked
package dev.gatehouse.gateway.wire.udp;

import org.jspecify.annotations.NullMarked;
