/** The redirectScheme middleware. */
@NullMarked
package dev.gatehouse.gateway.middleware.redirectscheme;

import org.jspecify.annotations.NullMarked;
