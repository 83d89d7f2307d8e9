/** How a port decides what to do with a new connection, before any HTTP is read. */
@NullMarked
package dev.gatehouse.gateway.connection;

import org.jspecify.annotations.NullMarked;
