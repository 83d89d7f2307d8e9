package dev.gatehouse.common.template;

import dev.gatehouse.common.diagnostic.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The environment of one rendering. It remembers which variables were missed, and whether the template minded. */
final class Environment {
    private static final int MAX_REMEMBERED = 1000;

    private record Read(String name, Location location) {}

    private final Map<String, String> variables;
    private final Map<Read, UnsetVariable> unset = new LinkedHashMap<>();
    /** The misses of the current action, for which a fallback may still come. */
    private final List<Read> pending = new ArrayList<>();

    Environment(Map<String, String> variables) {
        this.variables = variables;
    }

    String read(String name, Location location) {
        String value = variables.get(name);
        if (value != null) {
            return value;
        }
        Read read = new Read(name, location);
        if (unset.size() < MAX_REMEMBERED) {
            unset.putIfAbsent(read, new UnsetVariable(name, location, true));
        }
        pending.add(read);
        return "";
    }

    int mark() {
        return pending.size();
    }

    /** The template has provided for the misses since {@code mark}. */
    void excuseSince(int mark) {
        pending.subList(mark, pending.size()).clear();
    }

    void endAction() {
        for (Read read : pending) {
            unset.replace(read, new UnsetVariable(read.name(), read.location(), false));
        }
        pending.clear();
    }

    List<UnsetVariable> unsetVariables() {
        return List.copyOf(unset.values());
    }
}
