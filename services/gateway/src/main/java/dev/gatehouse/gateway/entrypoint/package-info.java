/** What an entry point does to every request before it is routed. */
@NullMarked
package dev.gatehouse.gateway.entrypoint;

import org.jspecify.annotations.NullMarked;
