/** The grammar of router rules, whatever their matchers are. */
@NullMarked
package dev.gatehouse.common.rule;

import org.jspecify.annotations.NullMarked;
