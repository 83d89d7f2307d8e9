/** The benchmark: its command line, and what it measures. */
@NullMarked
package dev.gatehouse.e2e.bench;

import org.jspecify.annotations.NullMarked;
