/** Clients that send a case's requests and record the answers. */
@NullMarked
package dev.gatehouse.e2e.parity.client;

import org.jspecify.annotations.NullMarked;
