/** IP addresses, ranges and sets of them, read from literals and never from DNS. */
@NullMarked
package dev.gatehouse.common.ip;

import org.jspecify.annotations.NullMarked;
