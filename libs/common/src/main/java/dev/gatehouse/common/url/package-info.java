/** Paths, queries and authorities, encoded and decoded as Go and Traefik do it. */
@NullMarked
package dev.gatehouse.common.url;

import org.jspecify.annotations.NullMarked;
