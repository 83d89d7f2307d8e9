/** What a native image must be told while it is built. */
@NullMarked
package dev.gatehouse.gateway.image;

import org.jspecify.annotations.NullMarked;
