/** Issues throwaway certificates. */
@NullMarked
package dev.gatehouse.e2e.pki;

import org.jspecify.annotations.NullMarked;
