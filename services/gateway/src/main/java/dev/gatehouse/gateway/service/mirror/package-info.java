/** Services that send copies of requests to other services. */
@NullMarked
package dev.gatehouse.gateway.service.mirror;

import org.jspecify.annotations.NullMarked;
