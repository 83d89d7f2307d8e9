/** HTTP/2 streams on Netty's codec, shared by the server and the client. */
@NullMarked
package dev.gatehouse.gateway.wire.http2;

import org.jspecify.annotations.NullMarked;
