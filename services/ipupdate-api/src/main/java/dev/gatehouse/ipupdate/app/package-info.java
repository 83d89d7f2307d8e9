/** Starts the service and joins its parts. */
@NullMarked
package dev.gatehouse.ipupdate.app;

import org.jspecify.annotations.NullMarked;
