package dev.gatehouse.common.binding;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Diagnostic;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.Empty;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.common.document.Node;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Fills a record from a node. Keys match component names in any case, and an unknown key is an error. Messages name
 * options and never show their values.
 *
 * <p>A component may be a {@code String}, {@code boolean}, {@code int}, {@code long}, {@code double} (or their boxes),
 * {@code Duration}, enum, record, {@code List}, {@code Map} with string keys, or a raw {@code Node} or {@code Mapping}.
 * An absent option takes its {@link Default}; else null if it is {@code @Nullable}; else the empty string, false, zero,
 * an empty collection, or a record of defaults. A {@code @Nullable} record is a switch: {@code {}} and {@code true}
 * turn it on with its defaults, {@code false} leaves it null. A record's constructor may refuse its values by throwing
 * a {@link ConfigException}.
 */
public final class Binder {
    /** What kind of value an option takes. */
    public enum Form {
        /** A boolean. */
        BOOLEAN,
        /** A group of options that can be turned on and off as a whole. */
        SWITCH,
        /** A list. */
        LIST,
        /** Any other known option. */
        VALUE,
        /** A raw node, something inside one, or no option at all. */
        UNTYPED
    }

    private Binder() {}

    /**
     * Binds a node and reports everything that is wrong with it.
     *
     * @param path what messages call the node, such as {@code http.routers.api}; may be empty
     * @return empty if an error was reported
     */
    public static <T extends Record> Optional<T> bind(Node node, Class<T> type, String path, Diagnostics diagnostics) {
        Findings findings = new Findings();
        T value = read(node, type, path, findings);
        findings.all().forEach(diagnostics::add);
        return findings.errorCount() == 0 ? Optional.ofNullable(value) : Optional.empty();
    }

    /** Like {@link #bind}, but throws the first error as a {@link ConfigException}. */
    public static <T extends Record> T require(Node node, Class<T> type, String path, Consumer<Diagnostic> warnings) {
        Findings findings = new Findings();
        T value = read(node, type, path, findings);
        for (Diagnostic found : findings.all()) {
            if (found.isError()) {
                throw new ConfigException(found.location(), found.message());
            }
            warnings.accept(found);
        }
        return Objects.requireNonNull(value);
    }

    /** What can be read of a node that does not bind: each unreadable option has its default. */
    public static <T extends Record> Optional<T> salvage(Node node, Class<T> type) {
        return Optional.ofNullable(read(node, type, "", new Findings()));
    }

    /** The record that an empty section gives. */
    public static <T extends Record> T defaults(Class<T> type) {
        return require(new Empty(Location.UNKNOWN), type, "", warning -> {});
    }

    /** The option names of a record. */
    public static List<String> keys(Class<? extends Record> type) {
        return RecordShape.of(type).keys();
    }

    /** The form of the option at a path of keys below a record. An item of a list is any one key. */
    public static Form formAt(Class<? extends Record> root, List<String> path) {
        Shape shape = RecordShape.of(root);
        for (String key : path) {
            shape = shape.child(key);
            if (shape == null) {
                return Form.UNTYPED;
            }
        }
        return shape.form();
    }

    /**
     * The records that binding {@code root} may build, itself included. A native image must register their
     * constructors and methods for reflection.
     */
    public static Set<Class<?>> reachableRecords(Class<? extends Record> root) {
        Set<Class<?>> found = new LinkedHashSet<>();
        RecordShape.of(root).collectRecords(found);
        return found;
    }

    private static <T extends Record> @Nullable T read(Node node, Class<T> type, String path, Findings findings) {
        // The caller found this node under a key, which is all that `compress: true` has to say.
        boolean bare = node instanceof Empty || SwitchShape.isOn(node);
        Node options = bare ? new Mapping(List.of(), node.location()) : node;
        return type.cast(RecordShape.of(type).read(options, OptionPath.root(path, node.location()), findings));
    }
}
