/** What the static and the dynamic configuration have in common. */
@NullMarked
package dev.gatehouse.common.config;

import org.jspecify.annotations.NullMarked;
