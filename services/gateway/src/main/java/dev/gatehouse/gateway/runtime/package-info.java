/** The running gateway: its ports, its reloads and its shutdown. */
@NullMarked
package dev.gatehouse.gateway.runtime;

import org.jspecify.annotations.NullMarked;
