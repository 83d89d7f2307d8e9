/** Who is calling, from where, and what they may change. */
@NullMarked
package dev.gatehouse.ipupdate.access;

import org.jspecify.annotations.NullMarked;
