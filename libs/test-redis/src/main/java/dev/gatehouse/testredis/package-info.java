/** Real Redis processes on loopback, for tests. */
@NullMarked
package dev.gatehouse.testredis;

import org.jspecify.annotations.NullMarked;
