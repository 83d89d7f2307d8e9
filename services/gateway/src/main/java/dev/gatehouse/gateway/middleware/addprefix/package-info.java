/** The addPrefix middleware. */
@NullMarked
package dev.gatehouse.gateway.middleware.addprefix;

import org.jspecify.annotations.NullMarked;
