/** HTTP/1 framing, shared by the server and the client. */
@NullMarked
package dev.gatehouse.gateway.wire.http1;

import org.jspecify.annotations.NullMarked;
