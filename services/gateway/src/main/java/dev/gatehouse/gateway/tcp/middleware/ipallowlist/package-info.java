/** Admits connections by the client's address. */
@NullMarked
package dev.gatehouse.gateway.tcp.middleware.ipallowlist;

import org.jspecify.annotations.NullMarked;
