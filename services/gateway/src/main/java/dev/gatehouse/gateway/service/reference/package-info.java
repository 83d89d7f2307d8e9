/** A built service, as the services that refer to it see it. */
@NullMarked
package dev.gatehouse.gateway.service.reference;

import org.jspecify.annotations.NullMarked;
