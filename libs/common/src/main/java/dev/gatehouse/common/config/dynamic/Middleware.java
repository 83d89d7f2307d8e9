package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.document.Node;
import java.util.Map;

/**
 * A middleware as written. Whoever implements a kind binds its options.
 *
 * @param kinds each kind, spelled as written, with its raw options, in written order; normally there is one
 */
public record Middleware(Map<String, Node> kinds) {}
