/** The redirectRegex middleware. */
@NullMarked
package dev.gatehouse.gateway.middleware.redirectregex;

import org.jspecify.annotations.NullMarked;
