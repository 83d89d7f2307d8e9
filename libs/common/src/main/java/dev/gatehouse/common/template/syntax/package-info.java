/** Turns the text of a template into a tree. */
@NullMarked
package dev.gatehouse.common.template.syntax;

import org.jspecify.annotations.NullMarked;
