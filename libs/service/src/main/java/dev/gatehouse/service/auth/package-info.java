/** Tokens that callers present. */
@NullMarked
package dev.gatehouse.service.auth;

import org.jspecify.annotations.NullMarked;
