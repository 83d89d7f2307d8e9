/** The rules of TCP routers. */
@NullMarked
package dev.gatehouse.common.rule.tcp;

import org.jspecify.annotations.NullMarked;
