/** Go's text/template language with Sprig's functions, as Traefik's dynamic files use it. */
@NullMarked
package dev.gatehouse.common.template;

import org.jspecify.annotations.NullMarked;
