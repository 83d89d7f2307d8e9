/** Choosing among members, whatever they are: servers or services, HTTP or TCP. */
@NullMarked
package dev.gatehouse.gateway.service.balance;

import org.jspecify.annotations.NullMarked;
