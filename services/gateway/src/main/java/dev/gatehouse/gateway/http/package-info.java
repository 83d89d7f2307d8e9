/** Requests, responses and streamed bodies, the same for every HTTP version. Everything above the wire speaks these. */
@NullMarked
package dev.gatehouse.gateway.http;

import org.jspecify.annotations.NullMarked;
