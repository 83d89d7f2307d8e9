/** State that outlives a configuration swap: pools, health, limits. */
@NullMarked
package dev.gatehouse.gateway.state;

import org.jspecify.annotations.NullMarked;
