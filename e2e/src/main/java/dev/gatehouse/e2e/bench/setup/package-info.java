/** The proxies and the backend under measurement, each configured for the same work. */
@NullMarked
package dev.gatehouse.e2e.bench.setup;

import org.jspecify.annotations.NullMarked;
