package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Location;

/**
 * One value of a document. Nodes are immutable. Two nodes are equal when they say the same thing, wherever they were
 * written, and their text forms show no values, since any value may be a secret.
 */
public sealed interface Node permits Mapping, Sequence, Scalar, Empty {
    Location location();

    /** What this node is, for messages: "a list". */
    String describe();

    /**
     * Where the option at a path such as {@code loadBalancer.servers[2].url} was written. Keys match in any case. If
     * the option is absent, the nearest enclosing one that is present stands in, and failing that {@code fallback}.
     */
    default Location locate(String path, Location fallback) {
        return NodeSearch.locate(this, path, fallback);
    }
}
