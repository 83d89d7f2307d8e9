package dev.gatehouse.common.document;

import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds a tree from settings with dotted names, such as the flag {@code --a.b[0].c=value}. */
public final class FlatKeys {
    private static final Pattern PART = Pattern.compile("([^\\[\\]]+)(\\[[0-9]{1,9}])?");

    /** One name and its value. */
    public record Setting(String name, String value, Location location) {
        @Override
        public String toString() {
            return name;
        }
    }

    private final Map<String, FlatKeys> children = new LinkedHashMap<>();
    private final String key;
    private final Location location;
    private @Nullable Scalar value;

    private FlatKeys(String key, Location location) {
        this.key = key;
        this.location = location;
    }

    /**
     * Names match in any case. As in Traefik, a name written in several ways keeps the spelling that sorts first, and
     * gaps between list indexes close up. A setting with a malformed name is reported and left out.
     */
    public static Mapping toTree(List<Setting> settings, Diagnostics diagnostics) {
        return toTree(settings, FlatKeys::split, diagnostics);
    }

    /** For names in another syntax. {@code splitter} gives what {@link #split} would. */
    public static Mapping toTree(
            List<Setting> settings, Function<String, List<String>> splitter, Diagnostics diagnostics) {
        FlatKeys root = new FlatKeys("", Location.UNKNOWN);
        for (Setting setting :
                settings.stream().sorted(Comparator.comparing(Setting::name)).toList()) {
            List<String> path = splitter.apply(setting.name());
            if (path.isEmpty()) {
                diagnostics.error(setting.location(), "expected a name such as a.b or a.b[0].c");
                continue;
            }
            FlatKeys leaf = root;
            for (String part : path) {
                leaf = leaf.children.computeIfAbsent(
                        part.toLowerCase(Locale.ROOT), absent -> new FlatKeys(part, setting.location()));
            }
            leaf.value = new Scalar(setting.value(), setting.location());
        }
        return root.toMapping(diagnostics);
    }

    /** The keys of a name, each index with its brackets as a key of its own; none if the name is malformed. */
    public static List<String> split(String name) {
        List<String> path = new ArrayList<>();
        for (String part : name.split("\\.", -1)) {
            Matcher pieces = PART.matcher(part);
            if (!pieces.matches() || path.size() >= DocumentLimits.MAX_DEPTH) {
                return List.of();
            }
            path.add(pieces.group(1));
            if (pieces.group(2) != null) {
                path.add(pieces.group(2));
            }
        }
        return path;
    }

    private Node toNode(Diagnostics diagnostics) {
        if (value != null && children.isEmpty()) {
            return value;
        }
        if (value != null && value.text().equalsIgnoreCase("false")) {
            diagnostics.warning(value.location(), key + " is turned off, so the options below it are ignored");
            return value;
        }
        if (value != null && !value.text().isEmpty() && !value.text().equalsIgnoreCase("true")) {
            diagnostics.error(value.location(), key + " has options below it, so its value can only be true or false");
        }
        if (!children.keySet().stream().allMatch(name -> name.startsWith("["))) {
            return toMapping(diagnostics);
        }
        List<Node> items = children.values().stream()
                .sorted(Comparator.comparingInt(item -> Integer.parseInt(item.key, 1, item.key.length() - 1, 10)))
                .map(item -> item.toNode(diagnostics))
                .toList();
        return new Sequence(items, location);
    }

    private Mapping toMapping(Diagnostics diagnostics) {
        List<Mapping.Entry> entries = children.values().stream()
                .map(child -> new Mapping.Entry(child.key, child.location, child.toNode(diagnostics)))
                .toList();
        return new Mapping(entries, location);
    }
}
