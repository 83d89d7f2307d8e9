/** The ipStrategy option: which address counts as the client's, for every middleware that asks. */
@NullMarked
package dev.gatehouse.gateway.middleware.clientip;

import org.jspecify.annotations.NullMarked;
