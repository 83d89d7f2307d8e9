/** The stripPrefixRegex middleware. */
@NullMarked
package dev.gatehouse.gateway.middleware.stripprefixregex;

import org.jspecify.annotations.NullMarked;
