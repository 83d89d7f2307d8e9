/** Sockets and protocols on Netty. Nothing outside this package and those below it sees a channel. */
@NullMarked
package dev.gatehouse.gateway.wire;

import org.jspecify.annotations.NullMarked;
