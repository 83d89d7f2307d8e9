/** Whether servers and services are up, and the checks that decide it, for any protocol. */
@NullMarked
package dev.gatehouse.gateway.service.health;

import org.jspecify.annotations.NullMarked;
