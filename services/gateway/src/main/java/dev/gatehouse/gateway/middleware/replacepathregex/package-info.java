/** The replacePathRegex middleware. */
@NullMarked
package dev.gatehouse.gateway.middleware.replacepathregex;

import org.jspecify.annotations.NullMarked;
