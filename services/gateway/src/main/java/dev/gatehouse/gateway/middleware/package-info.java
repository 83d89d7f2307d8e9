/** What a middleware is, and how one is found by its kind. Each kind has a package below this one. */
@NullMarked
package dev.gatehouse.gateway.middleware;

import org.jspecify.annotations.NullMarked;
