/** The chain middleware: several middlewares under one name. */
@NullMarked
package dev.gatehouse.gateway.middleware.chain;

import org.jspecify.annotations.NullMarked;
