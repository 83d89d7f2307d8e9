/** The REST endpoints, and what they accept and answer. */
@NullMarked
package dev.gatehouse.ipupdate.api;

import org.jspecify.annotations.NullMarked;
