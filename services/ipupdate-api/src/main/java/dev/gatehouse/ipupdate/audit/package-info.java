/** The record of changes and refusals. */
@NullMarked
package dev.gatehouse.ipupdate.audit;

import org.jspecify.annotations.NullMarked;
