/** What the builders of middlewares, services and TLS settings are given while a configuration is compiled. */
@NullMarked
package dev.gatehouse.gateway.build;

import org.jspecify.annotations.NullMarked;
