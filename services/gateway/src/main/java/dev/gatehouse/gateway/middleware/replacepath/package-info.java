/** The replacePath middleware. */
@NullMarked
package dev.gatehouse.gateway.middleware.replacepath;

import org.jspecify.annotations.NullMarked;
