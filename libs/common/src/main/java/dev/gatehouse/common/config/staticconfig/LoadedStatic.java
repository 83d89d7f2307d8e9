package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Node;
import org.jspecify.annotations.Nullable;

/**
 * A valid static configuration, with its implied entry points added.
 *
 * @param source the tree it was read from
 * @param file the path of the file it came from; null if it came from flags, variables or nowhere
 */
public record LoadedStatic(
        StaticConfig config, Node source, @Nullable String file) {
    /** The place of an option such as {@code entryPoints.web.http.middlewares[0]}, or else of what encloses it. */
    public Location locationOf(String path) {
        return source.locate(path, source.location());
    }
}
