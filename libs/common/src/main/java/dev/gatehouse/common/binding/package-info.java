/** Fills typed records from a document tree, accepting values in the forms that Traefik accepts. */
@NullMarked
package dev.gatehouse.common.binding;

import org.jspecify.annotations.NullMarked;
