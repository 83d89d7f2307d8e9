/** The stripPrefix middleware. */
@NullMarked
package dev.gatehouse.gateway.middleware.stripprefix;

import org.jspecify.annotations.NullMarked;
