/** Backends that answer as a case tells them to, and record what they receive. */
@NullMarked
package dev.gatehouse.e2e.parity.backend;

import org.jspecify.annotations.NullMarked;
