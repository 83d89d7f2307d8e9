package dev.gatehouse.gateway.provider.redis;

import dev.gatehouse.common.binding.Suggestions;
import dev.gatehouse.common.config.TopLevelKeys;
import dev.gatehouse.common.config.dynamic.DynamicDecoder;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.FlatKeys;
import dev.gatehouse.common.document.Mapping;
import dev.gatehouse.gateway.provider.Delivery;
import dev.gatehouse.gateway.provider.Fingerprint;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The keys below the root, by their names without it.
 *
 * @param values empty where a key holds no string, or is outside the sections of a configuration
 */
record KeyTree(String prefix, SortedMap<String, String> values) {
    private static final int MOST_LEVELS = 100;

    /** Whether the key can be part of a configuration. Other programs may keep theirs under the same root. */
    static boolean isConfiguration(String name) {
        return TopLevelKeys.isDynamic(name.split("/", 2)[0]);
    }

    Fingerprint fingerprint() {
        StringBuilder all = new StringBuilder();
        values.forEach((name, value) -> all.append(name.length())
                .append(':')
                .append(name)
                .append(value.length())
                .append(':')
                .append(value));
        return Fingerprint.of(all.toString().getBytes(StandardCharsets.UTF_8));
    }

    Delivery decode() {
        Diagnostics found = new Diagnostics();
        Mapping tree = FlatKeys.toTree(settings(found), KeyTree::path, found);
        return found.hasErrors()
                ? new Delivery.Failed(found.all())
                : Delivery.of(DynamicDecoder.decode(tree, found), found);
    }

    /** The values of {@code a/0} and {@code a/1} become the comma list {@code a}, so each may be a comma list too. */
    private List<FlatKeys.Setting> settings(Diagnostics found) {
        Map<String, String> single = new TreeMap<>();
        Map<String, List<Item>> lists = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        values.forEach((name, value) -> {
            List<String> path = usablePath(name, value, found);
            String last = path.isEmpty() ? "" : path.get(path.size() - 1);
            if (last.startsWith("[")) {
                lists.computeIfAbsent(name.replaceFirst("/+[0-9]+/*$", ""), list -> new ArrayList<>())
                        .add(new Item(Integer.parseInt(last, 1, last.length() - 1, 10), value));
            } else if (!path.isEmpty()) {
                single.put(name, value);
            }
        });
        lists.forEach((name, items) -> single.put(
                name,
                items.stream()
                        .sorted(Comparator.comparingInt(Item::index))
                        .map(Item::value)
                        .collect(Collectors.joining(","))));
        return single.entrySet().stream()
                .map(each -> new FlatKeys.Setting(each.getKey(), each.getValue(), locate(each.getKey())))
                .toList();
    }

    private record Item(int index, String value) {}

    private List<String> usablePath(String name, String value, Diagnostics found) {
        if (!isConfiguration(name)) {
            found.warning(
                    locate(name),
                    "ignored, because it is not http, tcp, udp or tls"
                            + Suggestions.didYouMean(name, TopLevelKeys.DYNAMIC));
            return List.of();
        }
        if (value.isEmpty()) {
            found.warning(locate(name), "ignored, because it is empty or not a string; true turns a section on");
            return List.of();
        }
        if (name.contains("/[") || path(name).size() > MOST_LEVELS) {
            found.error(locate(name), "expected a key such as a/b/0/c, of at most " + MOST_LEVELS + " levels");
            return List.of();
        }
        return path(name);
    }

    /** A number is an index, except where it names an object such as a router. */
    private static List<String> path(String name) {
        List<String> path = new ArrayList<>();
        for (String part : name.split("/", -1)) {
            boolean namesObject = path.size() == 2 && !path.get(1).equalsIgnoreCase("certificates");
            boolean isNumber = part.length() <= 9 && part.chars().allMatch(c -> c >= '0' && c <= '9');
            if (!part.isEmpty()) {
                path.add(isNumber && !namesObject ? "[" + part + "]" : part);
            }
        }
        return path;
    }

    private Location locate(String name) {
        return new Location(prefix + name, 0);
    }
}
