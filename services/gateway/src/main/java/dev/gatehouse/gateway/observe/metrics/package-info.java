/** Prometheus metrics under Traefik's names. */
@NullMarked
package dev.gatehouse.gateway.observe.metrics;

import org.jspecify.annotations.NullMarked;
