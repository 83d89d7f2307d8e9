/** The endpoints, and the start of the process. */
@NullMarked
package dev.gatehouse.merge.api;

import org.jspecify.annotations.NullMarked;
