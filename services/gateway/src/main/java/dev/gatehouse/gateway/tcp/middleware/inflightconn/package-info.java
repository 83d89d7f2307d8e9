/** Limits the open connections of each client. */
@NullMarked
package dev.gatehouse.gateway.tcp.middleware.inflightconn;

import org.jspecify.annotations.NullMarked;
