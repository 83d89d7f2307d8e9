package dev.gatehouse.common.config.dynamic;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Node;
import java.util.List;

/**
 * One named object of a provider. An object that could not be read stays in the model, broken, so that whatever
 * refers to it is closed rather than left unguarded.
 *
 * @param name as written, without {@code @provider}
 * @param source the node it was read from, which knows the place of each option
 * @param salvaged its options; in a broken object, each one that could not be read has its default
 * @param errors why it is broken; the decoder has already reported them
 */
public record Named<T>(String name, Location location, Node source, T salvaged, List<Diagnostic> errors) {
    public Named {
        errors = List.copyOf(errors);
    }

    /** An object that no document holds, such as an internal router. */
    public static <T> Named<T> of(String name, Location location, T options) {
        return new Named<>(name, location, new Empty(location), options, List.of());
    }

    public boolean isBroken() {
        return !errors.isEmpty();
    }

    /**
     * The options, which compare equal wherever they were written.
     *
     * @throws ConfigException with the first error, if the object is broken
     */
    public T options() {
        if (isBroken()) {
            throw new ConfigException(errors.get(0).location(), errors.get(0).message());
        }
        return salvaged;
    }

    /** The place of an option such as {@code rule} or {@code middlewares[1]}, or else of what encloses it. */
    public Location locationOf(String path) {
        return source.locate(path, location);
    }
}
