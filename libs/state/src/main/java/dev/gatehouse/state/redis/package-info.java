/** Commands to a single Redis, to one that Sentinel watches, or to a Cluster. */
@NullMarked
package dev.gatehouse.state.redis;

import org.jspecify.annotations.NullMarked;
