/** The sources of dynamic configuration, and what they deliver. */
@NullMarked
package dev.gatehouse.gateway.provider;

import org.jspecify.annotations.NullMarked;
