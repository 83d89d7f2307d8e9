/** Access logs and metrics, and the points at which they see a request. */
@NullMarked
package dev.gatehouse.gateway.observe;

import org.jspecify.annotations.NullMarked;
