/** Load generators, and the cost of their load to a process. */
@NullMarked
package dev.gatehouse.e2e.bench.load;

import org.jspecify.annotations.NullMarked;
