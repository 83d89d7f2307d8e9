/** The service's settings. */
@NullMarked
package dev.gatehouse.merge.config;

import org.jspecify.annotations.NullMarked;
