/** The HTTP and gRPC requests of active health checks. */
@NullMarked
package dev.gatehouse.gateway.service.probe;

import org.jspecify.annotations.NullMarked;
