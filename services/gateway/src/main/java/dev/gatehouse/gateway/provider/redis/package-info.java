/** The provider that reads a tree of keys in Redis. */
@NullMarked
package dev.gatehouse.gateway.provider.redis;

import org.jspecify.annotations.NullMarked;
