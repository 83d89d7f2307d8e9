/** What TCP middlewares have in common. Each kind has a package below this one. */
@NullMarked
package dev.gatehouse.gateway.tcp.middleware;

import org.jspecify.annotations.NullMarked;
