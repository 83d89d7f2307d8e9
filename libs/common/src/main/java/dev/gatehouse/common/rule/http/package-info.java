/** The matchers of HTTP routers, in both rule syntaxes. */
@NullMarked
package dev.gatehouse.common.rule.http;

import org.jspecify.annotations.NullMarked;
