/** The basicAuth middleware, and the checking of htpasswd hashes away from the event loops. */
@NullMarked
package dev.gatehouse.gateway.middleware.basicauth;

import org.jspecify.annotations.NullMarked;
