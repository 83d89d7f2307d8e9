package dev.gatehouse.common.config.staticconfig;

import dev.gatehouse.common.config.TopLevelKeys;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.common.document.FlatKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The {@code TRAEFIK_*} variables that are static configuration. */
final class Variables {
    static final String CONFIG_FILE = "TRAEFIK_CONFIGFILE";

    private static final String PREFIX = "TRAEFIK_";

    private Variables() {}

    /**
     * Only a variable that starts with the name of a section counts. The others are there for templates, or were set by
     * Kubernetes for a Service called traefik. Names become lower case, those of entry points too.
     */
    static List<FlatKeys.Setting> settings(Map<String, String> environment) {
        List<String> prefixes = TopLevelKeys.STATIC.stream()
                .map(section -> PREFIX + section.toUpperCase(Locale.ROOT))
                .toList();
        List<FlatKeys.Setting> settings = new ArrayList<>();
        new TreeMap<>(environment).forEach((variable, value) -> {
            if (prefixes.stream().anyMatch(variable::startsWith)) {
                String name = variable.substring(PREFIX.length())
                        .toLowerCase(Locale.ROOT)
                        .replace('_', '.');
                settings.add(new FlatKeys.Setting(name, value, new Location(variable, 0)));
            }
        });
        return settings;
    }
}
