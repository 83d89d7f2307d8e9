/** Fetching the sources, and keeping the last good document of each. */
@NullMarked
package dev.gatehouse.merge.source;

import org.jspecify.annotations.NullMarked;
