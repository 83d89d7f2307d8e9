/** The headers middleware: custom headers, CORS and the security headers. */
@NullMarked
package dev.gatehouse.gateway.middleware.headers;

import org.jspecify.annotations.NullMarked;
