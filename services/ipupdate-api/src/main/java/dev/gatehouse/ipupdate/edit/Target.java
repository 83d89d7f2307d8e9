package dev.gatehouse.ipupdate.edit;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The middleware whose {@code sourceRange} is edited.
 *
 * @param protocol {@code tcp} or {@code http}
 * @param spelling {@code ipAllowList} or {@code ipWhiteList}; null for the one that the file has
 */
public record Target(
        String protocol, String middleware, @Nullable String spelling) {
    public static final String ALLOW_LIST = "ipAllowList";

    /** The default for a new middleware, because it is the spelling that every Traefik since 2.5 reads. */
    public static final String WHITE_LIST = "ipWhiteList";

    /** The keys that lead to the list, each spelled as in the document if it is there. */
    List<String> pathIn(Node root) {
        List<String> path = new ArrayList<>();
        Node section = descend(root, protocol, protocol::equalsIgnoreCase, path);
        Node middlewares = descend(section, "middlewares", "middlewares"::equalsIgnoreCase, path);
        Node types = descend(middlewares, middleware, middleware::equals, path);
        Node options = descend(types, spelling == null ? WHITE_LIST : spelling, this::isType, path);
        if (types instanceof Mapping mapping) {
            for (Mapping.Entry type : mapping.entries()) {
                if (!isType(type.key())) {
                    throw new ConfigException(
                            type.location(),
                            "the middleware " + middleware + " is of the type " + type.key() + ", not "
                                    + (spelling == null ? ALLOW_LIST : spelling));
                }
            }
        }
        descend(options, "sourceRange", "sourceRange"::equalsIgnoreCase, path);
        return path;
    }

    private boolean isType(String key) {
        return spelling == null
                ? key.equalsIgnoreCase(ALLOW_LIST) || key.equalsIgnoreCase(WHITE_LIST)
                : key.equalsIgnoreCase(spelling);
    }

    private static Node descend(Node parent, String usualKey, Predicate<String> matches, List<String> path) {
        if (!(parent instanceof Mapping) && !(parent instanceof Empty)) {
            String what = path.isEmpty() ? "the document" : String.join(".", path);
            throw new ConfigException(parent.location(), what + " must be a mapping, but is " + parent.describe());
        }
        List<Mapping.Entry> found = parent instanceof Mapping mapping
                ? mapping.entries().stream()
                        .filter(entry -> matches.test(entry.key()))
                        .toList()
                : List.of();
        if (found.size() > 1) {
            throw new ConfigException(
                    found.get(1).location(),
                    found.get(0).key() + " and " + found.get(1).key() + " mean the same; keep one");
        }
        path.add(found.isEmpty() ? usualKey : found.get(0).key());
        return found.isEmpty() ? new Empty(parent.location()) : found.get(0).value();
    }
}
