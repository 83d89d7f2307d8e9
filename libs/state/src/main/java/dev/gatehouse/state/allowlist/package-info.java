/** Named lists of address ranges whose entries may expire. */
@NullMarked
package dev.gatehouse.state.allowlist;

import org.jspecify.annotations.NullMarked;
