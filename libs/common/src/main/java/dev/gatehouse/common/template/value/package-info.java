/** The values that templates compute with, and how Go compares and prints them. */
@NullMarked
package dev.gatehouse.common.template.value;

import org.jspecify.annotations.NullMarked;
