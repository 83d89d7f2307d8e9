/** Traefik's static configuration, and its loading from a file, flags or variables. */
@NullMarked
package dev.gatehouse.common.config.staticconfig;

import org.jspecify.annotations.NullMarked;
