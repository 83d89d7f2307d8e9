/** The service's settings. */
@NullMarked
package dev.gatehouse.ipupdate.config;

import org.jspecify.annotations.NullMarked;
