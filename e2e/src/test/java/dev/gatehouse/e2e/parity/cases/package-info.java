/** The case files, as records. */
@NullMarked
package dev.gatehouse.e2e.parity.cases;

import org.jspecify.annotations.NullMarked;
