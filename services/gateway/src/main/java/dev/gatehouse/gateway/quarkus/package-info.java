/** The management port with health and metrics. Quarkus runs here and nowhere else. */
@NullMarked
package dev.gatehouse.gateway.quarkus;

import org.jspecify.annotations.NullMarked;
