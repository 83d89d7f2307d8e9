/** Settings from flags and variables. */
@NullMarked
package dev.gatehouse.service.settings;

import org.jspecify.annotations.NullMarked;
