/** Blocking HTTP/1, HTTP/2 and TLS that send exactly what they are told, for clients and backends alike. */
@NullMarked
package dev.gatehouse.e2e.wire;

import org.jspecify.annotations.NullMarked;
