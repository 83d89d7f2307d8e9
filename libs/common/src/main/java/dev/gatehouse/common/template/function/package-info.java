/** The functions that templates can call. */
@NullMarked
package dev.gatehouse.common.template.function;

import org.jspecify.annotations.NullMarked;
