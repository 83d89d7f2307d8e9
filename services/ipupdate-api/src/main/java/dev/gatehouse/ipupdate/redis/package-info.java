/** Keeps the list in Redis, where gateways follow it. */
@NullMarked
package dev.gatehouse.ipupdate.redis;

import org.jspecify.annotations.NullMarked;
