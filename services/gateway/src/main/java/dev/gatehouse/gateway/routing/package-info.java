/** Finds the router that takes a request, and explains the choice. */
@NullMarked
package dev.gatehouse.gateway.routing;

import org.jspecify.annotations.NullMarked;
