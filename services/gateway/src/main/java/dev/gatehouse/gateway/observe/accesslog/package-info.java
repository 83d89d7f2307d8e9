/** The access log: captured on the event loops, formatted and written on a thread of its own. */
@NullMarked
package dev.gatehouse.gateway.observe.accesslog;

import org.jspecify.annotations.NullMarked;
