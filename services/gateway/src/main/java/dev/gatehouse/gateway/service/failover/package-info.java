/** Services that turn to a fallback. */
@NullMarked
package dev.gatehouse.gateway.service.failover;

import org.jspecify.annotations.NullMarked;
