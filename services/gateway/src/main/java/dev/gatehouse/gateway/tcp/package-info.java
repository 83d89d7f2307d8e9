/** TCP routers, and how they share a port with HTTP. */
@NullMarked
package dev.gatehouse.gateway.tcp;

import org.jspecify.annotations.NullMarked;
