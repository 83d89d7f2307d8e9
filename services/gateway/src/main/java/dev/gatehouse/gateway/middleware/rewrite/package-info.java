/** What the middlewares that rewrite paths and redirect have in common. */
@NullMarked
package dev.gatehouse.gateway.middleware.rewrite;

import org.jspecify.annotations.NullMarked;
