/** What was observed, as named values, and how two sets of them are compared. */
@NullMarked
package dev.gatehouse.e2e.parity.facts;

import org.jspecify.annotations.NullMarked;
