/** Cookies that keep a client on one member, with Traefik's names and values. */
@NullMarked
package dev.gatehouse.gateway.service.sticky;

import org.jspecify.annotations.NullMarked;
