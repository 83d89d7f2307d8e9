/** The ipAllowList middleware, also under its old name ipWhiteList. */
@NullMarked
package dev.gatehouse.gateway.middleware.ipallowlist;

import org.jspecify.annotations.NullMarked;
