/** Pooled connections to servers. */
@NullMarked
package dev.gatehouse.gateway.wire.client;

import org.jspecify.annotations.NullMarked;
