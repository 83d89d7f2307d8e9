/** Traefik's dynamic configuration: routers, services, middlewares and TLS, as a provider delivers them. */
@NullMarked
package dev.gatehouse.common.config.dynamic;

import org.jspecify.annotations.NullMarked;
