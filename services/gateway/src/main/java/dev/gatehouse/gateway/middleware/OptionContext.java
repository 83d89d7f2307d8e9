package dev.gatehouse.gateway.middleware;

import dev.gatehouse.common.diagnostic.ConfigException;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.build.UnresolvedReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What the factory of an HTTP or TCP middleware is given besides its options. An option is named by its path below the
 * kind, such as {@code ipStrategy.excludedIPs[1]}; messages about it carry that name and its line.
 */
public interface OptionContext {
    /** The middleware's name, place, files and retained state. */
    BuildContext object();

    /** The key that the options stand under. */
    String kind();

    default Location locate(String option) {
        return object().locate(path(option));
    }

    /** The exception that refuses an option. The complaint follows its name: "is missing". */
    default ConfigException refusal(String option, String complaint) {
        return new ConfigException(locate(option), path(option) + " " + complaint);
    }

    default void warn(String option, String complaint) {
        object().warn(locate(option), path(option) + " " + complaint);
    }

    /** Runs code that interprets an option, and adds the option's name and place to what it throws. */
    default <T> T read(String option, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (ConfigException fault) {
            Location place = fault.locationOr(locate(option));
            String message = path(option) + ": " + fault.getMessage();
            throw fault instanceof UnresolvedReference
                    ? new UnresolvedReference(place, message)
                    : new ConfigException(place, message);
        }
    }

    /** Like {@link #read}, for each item of a list. */
    default <T> List<T> readEach(String option, List<String> items, Function<String, T> reader) {
        List<T> values = new ArrayList<>(items.size());
        for (String item : items) {
            values.add(read(option + "[" + values.size() + "]", () -> reader.apply(item)));
        }
        return values;
    }

    private String path(String option) {
        return option.isEmpty() ? kind() : kind() + "." + option;
    }
}
