/** Errors and warnings about configuration, each tied to the place that caused it. */
@NullMarked
package dev.gatehouse.common.diagnostic;

import org.jspecify.annotations.NullMarked;
