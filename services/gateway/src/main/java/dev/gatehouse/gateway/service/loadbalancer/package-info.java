/** HTTP services that spread requests over servers or over other services. */
@NullMarked
package dev.gatehouse.gateway.service.loadbalancer;

import org.jspecify.annotations.NullMarked;
