/** What the access log and the metrics have in common. */
@NullMarked
package dev.gatehouse.gateway.observe.support;

import org.jspecify.annotations.NullMarked;
