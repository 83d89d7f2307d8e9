/** Sends the same requests through Traefik and Gatehouse, and compares all that can be seen. */
@NullMarked
package dev.gatehouse.e2e.parity;

import org.jspecify.annotations.NullMarked;
