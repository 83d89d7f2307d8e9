/** Compiles users' regular expressions, within bounds. */
@NullMarked
package dev.gatehouse.common.regex;

import org.jspecify.annotations.NullMarked;
