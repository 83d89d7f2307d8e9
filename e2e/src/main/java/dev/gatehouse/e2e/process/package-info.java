/** Runs the packaged product and its peers as processes. */
@NullMarked
package dev.gatehouse.e2e.process;

import org.jspecify.annotations.NullMarked;
